//go:build linux || darwin || freebsd

package main

import (
	"path/filepath"

	"golang.org/x/sys/unix"
)

// freeSpace returns the bytes that a file at path could grow by, if that can be told.
func freeSpace(path string) (uint64, bool) {
	var s unix.Statfs_t
	err := unix.Statfs(filepath.Dir(path), &s)
	//nolint:unconvert // the types differ between systems
	return uint64(s.Bavail) * uint64(s.Bsize), err == nil && s.Blocks > 0
}
