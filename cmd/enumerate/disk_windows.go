package main

import (
	"path/filepath"

	"golang.org/x/sys/windows"
)

// freeSpace returns the bytes that a file at path could grow by, if that can be told.
func freeSpace(path string) (free uint64, known bool) {
	dir, err := windows.UTF16PtrFromString(filepath.Dir(path))
	if err == nil {
		err = windows.GetDiskFreeSpaceEx(dir, &free, nil, nil)
	}
	return free, err == nil
}
