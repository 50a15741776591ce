package form

// FirstPrimes returns the first moduli, with which tests can build unlucky cases.
func FirstPrimes(count int) (primes []int64) {
	for p := firstPrime; len(primes) < count; p = p.next() {
		primes = append(primes, int64(p))
	}
	return primes
}
