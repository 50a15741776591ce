// Package notation reads forms and graphs as people and programs write them,
// and writes them for other programs. docs/notations.md is its manual.
//
// Text with two possible meanings is refused, never guessed at. Whatever a
// reader settled by convention comes back as a note for the user. An error in
// the text is an [*Error], which gives its line and column.
package notation

// The limits on input. They are far above real use, and keep a mistake from
// taking minutes or gigabytes.
const (
	MaxBytes     = 128 << 20 // length of the text
	MaxVariables = 5000      // variables of a form, and arrows of a graph

	maxNesting  = 200  // brackets within brackets
	maxExponent = 1000 // k in 2^k and in 1ek
	maxDigits   = 1000 // length of a number, as written or as computed
)
