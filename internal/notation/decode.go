package notation

import (
	"fmt"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var errTooLong = fmt.Errorf("the input is longer than the limit of %d MiB", MaxBytes>>20)

// Decode turns the bytes of a file into text with \n for its line ends.
func Decode(raw []byte) (string, error) {
	if len(raw) > MaxBytes {
		return "", errTooLong
	}
	text, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), raw)
	if err != nil {
		return "", err
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(text)), nil
}
