package main

import (
	"bytes"
	"os"
	"os/exec"
	"testing"

	"github.com/bidicat/bidicat/internal/testkit"
)

func TestPictureInDocsIsCurrent(t *testing.T) {
	drawn := testkit.Must(exec.CommandContext(t.Context(), "query", "draw", "D4").Output())
	if !bytes.Equal(drawn, testkit.Must(os.ReadFile("../../docs/d4.svg"))) {
		t.Error("docs/d4.svg is out of date: run 'go run ./cmd/query draw D4 > docs/d4.svg'")
	}
}
