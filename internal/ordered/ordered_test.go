package ordered_test

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"testing"

	"github.com/bidicat/bidicat/internal/ordered"
)

var errJob = errors.New("the job failed")

// run has job j emit j results, and the given job fail.
func run(ctx context.Context, workers, jobs, failing int, each func(int) bool) error {
	source := func(yield func(int, error) bool) {
		for j := 0; j < jobs && yield(j, nil); j++ {
		}
	}
	work := func(_ context.Context, j int, emit func(int) bool) error {
		if j == failing {
			return errJob
		}
		for k := 0; k < j && emit(j); k++ {
			runtime.Gosched()
		}
		return nil
	}
	for r, err := range ordered.Run(ctx, workers, source, func() ordered.Work[int, int] { return work }) {
		if err != nil || !each(r) {
			return err
		}
	}
	return nil
}

func TestResultsComeInOrderUpToTheFirstError(t *testing.T) {
	var want []int
	for j := range 90 {
		want = append(want, slices.Repeat([]int{j}, j)...)
	}
	for _, workers := range []int{1, 2, 7} {
		var got []int
		err := run(t.Context(), workers, 200, 90, func(r int) bool { got = append(got, r); return true })
		if !errors.Is(err, errJob) || !slices.Equal(got, want) {
			t.Errorf("%d workers: %d results, then %v", workers, len(got), err)
		}
	}
}

func TestCancellingIsNeverSilent(t *testing.T) {
	for stopAt := 1; stopAt < 45; stopAt++ {
		ctx, cancel := context.WithCancel(t.Context())
		seen := 0
		err := run(ctx, 3, 10, -1, func(int) bool {
			if seen++; seen == stopAt {
				cancel()
			}
			return true
		})
		cancel()
		if !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled at result %d: got %v", stopAt, err)
		}
	}
}

func TestLeavingEarlyEndsTheWork(t *testing.T) {
	seen := 0
	if err := run(t.Context(), 3, 1<<30, -1, func(int) bool { seen++; return seen < 100 }); err != nil || seen != 100 {
		t.Errorf("%d results, then %v", seen, err)
	}
}
