//go:build !(linux || darwin || freebsd || windows)

package main

// freeSpace cannot tell on this system.
func freeSpace(string) (uint64, bool) { return 0, false }
