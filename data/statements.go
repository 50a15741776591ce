package data

import _ "embed" // for go:embed

//go:embed statements.txt
var statements string

// Statements returns the text of statements.txt: the theorems of the paper and
// the classification of sw(q), in the format of "query check --file".
func Statements() string { return statements }
