package notation

import (
	"math/big"
	"math/bits"
	"strconv"

	"github.com/bidicat/bidicat/form"
)

// number is an exact rational. An integer within ±form.MaxEntry is always held
// in small, so the sum of two such cannot overflow, and large is set for
// exactly the numbers that cannot be entries. A *big.Rat is never changed.
type number struct {
	small int64
	large *big.Rat
}

func fits(x int64) bool { return -form.MaxEntry <= x && x <= form.MaxEntry }

func fromRat(r *big.Rat) number {
	if r.IsInt() && r.Num().IsInt64() && fits(r.Num().Int64()) {
		return number{small: r.Num().Int64()}
	}
	return number{large: r}
}

func (x number) rat() *big.Rat {
	if x.large != nil {
		return x.large
	}
	return new(big.Rat).SetInt64(x.small)
}

func (x number) isZero() bool    { return x == number{} }
func (x number) isInteger() bool { return x.large == nil || x.large.IsInt() }

// tooLong reports whether x has more than about maxDigits digits.
func (x number) tooLong() bool {
	return x.large != nil && max(x.large.Num().BitLen(), x.large.Denom().BitLen()) > maxDigits*10/3
}

func (x number) String() string {
	if x.large != nil {
		return abridge(x.large.RatString(), 40)
	}
	return strconv.FormatInt(x.small, 10)
}

func (x number) neg() number {
	if x.large != nil {
		return number{large: new(big.Rat).Neg(x.large)}
	}
	return number{small: -x.small}
}

func (x number) add(y number) number {
	if x.large == nil && y.large == nil && fits(x.small+y.small) {
		return number{small: x.small + y.small}
	}
	return fromRat(new(big.Rat).Add(x.rat(), y.rat()))
}

func (x number) mul(y number) number {
	if x.large == nil && y.large == nil {
		hi, lo := bits.Mul64(uint64(max(x.small, -x.small)), uint64(max(y.small, -y.small)))
		if hi == 0 && lo <= form.MaxEntry {
			return number{small: x.small * y.small}
		}
	}
	return fromRat(new(big.Rat).Mul(x.rat(), y.rat()))
}

// inverse needs x != 0.
func (x number) inverse() number { return fromRat(new(big.Rat).Inv(x.rat())) }

// number reads the unsigned decimal that starts at offset i, such as 12, 4.
// or 2.5e+01, and returns the offset after it. Unless bareExponent is set, the
// e of 2e1 or 2e+1 is left alone, as it may be a variable.
func (s *source) number(i int, bareExponent bool) (number, int, error) {
	point := s.skipDigits(i)
	end, zeros := point, true
	if s.at(end) == '.' && s.at(end+1) != '.' {
		for end++; isDigit(s.at(end)); end++ {
			zeros = zeros && s.at(end) == '0'
		}
	}
	if end-i > maxDigits {
		return number{}, 0, s.errorf(i, "the number is longer than the limit of %d digits", maxDigits)
	}
	exponent := 0
	if s.at(end)|0x20 == 'e' && (bareExponent || end > point) {
		digits := end + 1
		if c := s.at(digits); c == '+' || c == '-' {
			digits++
		}
		if isDigit(s.at(digits)) {
			end = s.skipDigits(digits)
			var err error
			if exponent, err = strconv.Atoi(string(s.text[digits:end])); err != nil || exponent > maxExponent {
				return number{}, 0, s.errorf(digits, "the exponent is past the limit of %d", maxExponent)
			}
		}
	}
	if zeros && exponent == 0 && point-i <= 18 {
		var x int64
		for _, c := range s.text[i:point] {
			x = 10*x + int64(c-'0')
		}
		return number{small: x}, end, nil
	}
	r, ok := new(big.Rat).SetString(string(s.text[i:end]))
	if !ok {
		return number{}, 0, s.errorf(i, "%q is not a number", excerpt(string(s.text[i:end])))
	}
	return fromRat(r), end, nil
}

func (s *source) startsNumber(i int) bool {
	return isDigit(s.at(i)) || s.at(i) == '.' && isDigit(s.at(i+1))
}
