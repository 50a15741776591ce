package catalog

// Real processes, killed while they write. They commit after every run of
// frames, so that many kills land inside a transaction.

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/bidicat/bidicat/internal/testkit"
)

const (
	childVariable = "BIDICAT_TEST_CHILD"
	crashArrows   = 8
)

func TestMain(m *testing.M) {
	if os.Getenv(childVariable) == "" {
		os.Exit(m.Run())
	}
	blockSize, commitSize, commitEvery = 2000, 1, time.Hour
	start := func(Plan) error { _, err := fmt.Println(); return err }
	progress := func(uint64) { fmt.Println() }
	var err error
	if path, shards := os.Args[1], os.Args[2:]; len(shards) > 0 {
		err = Merge(context.Background(), path, shards, MergeOptions{Start: start, Progress: progress})
	} else {
		err = Build(context.Background(), path, BuildOptions{MaxArrows: crashArrows, Start: start, Progress: progress})
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
}

// kill runs a child until it has reported so many steps, and kills it a delay later.
func kill(t *testing.T, args []string, steps int, delay time.Duration) {
	cmd := exec.Command(testkit.Must(os.Executable()), args...)
	cmd.Env, cmd.Stderr = append(os.Environ(), childVariable+"=1"), os.Stderr
	lines := bufio.NewScanner(testkit.Must(cmd.StdoutPipe()))
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	for ; steps > 0 && lines.Scan(); steps-- {
	}
	time.Sleep(delay)
	_ = cmd.Process.Kill() // it may have finished
	if err := cmd.Wait(); cmd.ProcessState.ExitCode() == 2 {
		t.Fatalf("the child failed by itself: %v", err)
	}
}

func TestKilledProcessesLoseNothing(t *testing.T) {
	o := BuildOptions{MaxArrows: crashArrows}
	want := digests(t, build(t, o))
	for name, c := range map[string]struct {
		shards []string
		stride int
	}{"build": {nil, 6}, "merge": {buildShards(t, o, 3), 300}} {
		r, path, unfinished := testkit.Rand(1), newPath(t), 0
		for round := range 24 {
			// The first rounds aim at the making of the file, which follows the first step.
			steps, delay := 1, time.Duration(round*round)*30*time.Microsecond
			if round >= 10 {
				steps, delay = 2+r.IntN(c.stride), time.Duration(r.IntN(1500))*time.Microsecond
			}
			kill(t, append([]string{path}, c.shards...), steps, delay)
			if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
				continue
			}
			got := digests(t, path)
			if !slices.Equal(got, want[:len(got)]) {
				t.Fatalf("%s, round %d: a size that is marked complete has other content", name, round)
			}
			if len(got) < len(want) {
				unfinished++
			}
		}
		kill(t, append([]string{path}, c.shards...), 1<<30, 0)
		if unfinished == 0 || !slices.Equal(digests(t, path), want) {
			t.Errorf("%s: after %d kills that left it unfinished, the content differs", name, unfinished)
		}
		if left := testkit.Must(os.ReadDir(filepath.Dir(path))); len(left) != 1 {
			t.Errorf("%s: the folder holds %v", name, left)
		}
	}
}
