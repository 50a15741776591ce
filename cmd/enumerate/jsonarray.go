package main

import (
	"bytes"
	"io"
)

// jsonArray turns whole lines of JSON into one array.
type jsonArray struct {
	out     io.Writer
	started bool
}

func (a *jsonArray) Write(lines []byte) (int, error) {
	var b []byte
	for line := range bytes.Lines(lines) {
		if a.started {
			b = append(b, ",\n"...)
		} else {
			b = append(b, "[\n"...)
		}
		b, a.started = append(b, bytes.TrimSuffix(line, []byte("\n"))...), true
	}
	_, err := a.out.Write(b)
	return len(lines), err
}

func (a *jsonArray) close() error {
	end := "\n]\n"
	if !a.started {
		end = "[]\n"
	}
	_, err := io.WriteString(a.out, end)
	return err
}
