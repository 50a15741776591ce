// Package data holds the data that is embedded in bidicat: counts that other
// people have published, reference figures that were computed without this
// module, the paper's statements, and the tables that the project publishes.
// README.md in its folder says where each file comes from.
//
// Each function parses its file when it is called, and the result belongs to
// the caller.
package data
