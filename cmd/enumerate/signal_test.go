//go:build unix

package main

import (
	"bufio"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/bidicat/bidicat/catalog"
	"github.com/bidicat/bidicat/internal/testkit"
)

func digests(t *testing.T, path string) []string {
	c := testkit.Must(catalog.Open(path))
	list, err := c.Verify(t.Context(), catalog.VerifyOptions{})
	if err := errors.Join(err, c.Close()); err != nil {
		t.Fatal(err)
	}
	return list
}

func buildTo(t *testing.T, arrows, path string) {
	if out, err := exec.Command("enumerate", "--max-arrows", arrows, "--db", path).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
}

func unbroken(t *testing.T, arrows string) []string {
	path := filepath.Join(t.TempDir(), "unbroken.db")
	buildTo(t, arrows, path)
	return digests(t, path)
}

func TestSignalsLoseNothing(t *testing.T) {
	path, r := filepath.Join(t.TempDir(), "test.db"), testkit.Rand(1)
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL, syscall.SIGTERM, syscall.SIGINT} {
		// The target is out of reach, so that the signal always finds the build at work.
		cmd := exec.Command("enumerate", "--max-arrows", "13", "--force", "--db", path)
		var stdout, stderr strings.Builder
		cmd.Stdout, cmd.Stderr = &stdout, &stderr
		before := modified(path)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		for end := time.Now().Add(time.Minute); modified(path).Equal(before) && time.Now().Before(end); {
			time.Sleep(time.Millisecond)
		}
		time.Sleep(time.Duration(r.IntN(80)) * time.Millisecond)
		if err := cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		err := cmd.Wait()
		if signal != syscall.SIGKILL && (cmd.ProcessState.ExitCode() != 2 || !strings.Contains(stderr.String(), "interrupted")) || stdout.Len() > 0 {
			t.Fatalf("%v: %v, stdout %q, stderr %q", signal, err, stdout.String(), stderr.String())
		}
	}
	buildTo(t, "10", path)
	if !slices.Equal(digests(t, path)[:10], unbroken(t, "10")) {
		t.Error("the content differs from that of an unbroken run")
	}
}

func modified(path string) time.Time {
	info, err := os.Stat(path)
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}

// A limit on the size of files fails writes as a full disk does, and needs no privilege.
func TestAFullDiskLosesNothing(t *testing.T) {
	path := filepath.Join(t.TempDir(), "test.db")
	for _, blocks := range []string{"0", "12", "40", "100", "300"} {
		out, err := exec.Command("sh", "-c", `ulimit -f "$0" && exec enumerate --max-arrows 9 --db "$1"`, blocks, path).CombinedOutput()
		if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 2 || !strings.Contains(string(out), path+": cannot be") {
			t.Fatalf("with %s blocks: %v: %s", blocks, err, out)
		}
	}
	if buildTo(t, "9", path); !slices.Equal(digests(t, path), unbroken(t, "9")) {
		t.Error("the content differs from that of an unbroken run")
	}
}

func TestListEndsQuietlyWhenItsPipeCloses(t *testing.T) {
	cmd := exec.Command("enumerate", "list", "--arrows", "12")
	var stderr strings.Builder
	cmd.Stderr = &stderr
	pipe := testkit.Must(cmd.StdoutPipe())
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	line := testkit.Must(bufio.NewReader(pipe).ReadString('\n'))
	if err := errors.Join(pipe.Close(), cmd.Wait()); err != nil || stderr.Len() > 0 || testkit.Graph(line).NumArrows() != 12 {
		t.Errorf("%v, first line %q, stderr %q", err, line, stderr.String())
	}
}
