// Package ordered runs jobs in parallel and hands on their results in the
// order of the jobs, so that output does not depend on the number of workers.
package ordered

import (
	"context"
	"iter"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// These bound the memory in use: a worker that is this far ahead waits.
const (
	jobsPerWorker = 8
	resultsPerJob = 16
)

// Work does one job, and passes each of its results to emit. Once emit returns
// false the run is over, and Work should return.
type Work[J, R any] func(ctx context.Context, job J, emit func(R) bool) error

// Workers returns n, or the number of cores if n is not positive.
func Workers(n int) int {
	if n > 0 {
		return n
	}
	return runtime.GOMAXPROCS(0)
}

type task[J, R any] struct {
	job     J
	results chan R
	err     error // set before results is closed
}

// Run yields the results of all jobs in order. newWork is called once for each
// worker, so a Work may keep a workspace. An error, from jobs, from a Work or
// from ctx, is yielded last and in its place in that order. No goroutine
// outlives the loop.
func Run[J, R any](ctx context.Context, workers int, jobs iter.Seq2[J, error], newWork func() Work[J, R]) iter.Seq2[R, error] {
	workers = Workers(workers)
	return func(yield func(R, error) bool) {
		run, cancel := context.WithCancel(ctx)
		todo := make(chan *task[J, R], workers*jobsPerWorker)
		inOrder := make(chan *task[J, R], workers*jobsPerWorker)
		var group errgroup.Group
		group.Go(func() error { return feed(run, jobs, inOrder, todo) })
		for range workers {
			work := newWork()
			group.Go(func() error {
				for t := range todo {
					if t.err = run.Err(); t.err == nil {
						t.err = work(run, t.job, func(r R) bool { return send(run, t.results, r) })
					}
					close(t.results)
				}
				return nil
			})
		}
		defer func() {
			cancel()
			_ = group.Wait() // reported below, unless the caller left first
		}()

		var zero R
		for t := range inOrder {
			for r := range t.results {
				if !yield(r, nil) {
					return
				}
			}
			// A job that was cancelled may have left results out.
			if ctx.Err() != nil {
				t.err = context.Cause(ctx)
			}
			if t.err != nil {
				yield(zero, t.err)
				return
			}
		}
		if err := group.Wait(); ctx.Err() != nil {
			yield(zero, context.Cause(ctx))
		} else if err != nil {
			yield(zero, err)
		}
	}
}

func feed[J, R any](ctx context.Context, jobs iter.Seq2[J, error], inOrder, todo chan<- *task[J, R]) error {
	defer close(inOrder)
	defer close(todo)
	for job, err := range jobs {
		if err != nil {
			return err
		}
		// todo comes first: a task in inOrder must be sure to be closed.
		t := &task[J, R]{job: job, results: make(chan R, resultsPerJob)}
		if !send(ctx, todo, t) || !send(ctx, inOrder, t) {
			return ctx.Err()
		}
	}
	return nil
}

func send[T any](ctx context.Context, ch chan<- T, v T) bool {
	// Without this test a result could follow one that was dropped.
	if ctx.Err() != nil {
		return false
	}
	select {
	case ch <- v:
		return true
	case <-ctx.Done():
		return false
	}
}
