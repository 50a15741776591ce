package catalog

import (
	"bytes"
	"container/heap"
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/bidicat/bidicat/enum/scope"
)

// MergeOptions has the same hooks as [BuildOptions].
type MergeOptions struct {
	Start    func(Plan) error
	Progress func(graphs uint64)
}

// Merge joins all shards of one split, given in any order, into the catalog at
// path, which then has the content that a single build gives. It holds one
// block of each shard in memory, leaves the shards as they are, and like [Build]
// goes on after an interruption and checks its totals.
func Merge(ctx context.Context, path string, shardPaths []string, o MergeOptions) error {
	var shards []*Catalog
	for _, p := range shardPaths {
		c, err := Open(p)
		if err != nil {
			return err
		}
		defer func() { _ = c.Close() }() // it was only read
		shards = append(shards, c)
	}
	want, err := mergedManifest(shards)
	if err != nil {
		return err
	}
	j := job{path: path, want: want, start: o.Start, progress: o.Progress}
	j.frames = func(ctx context.Context, arrows int, after []byte) iter.Seq2[[]byte, error] {
		return interleave(ctx, shards, arrows, after)
	}
	return j.run(ctx)
}

// mergedManifest describes the whole, or names all that keeps the shards from making one.
func mergedManifest(shards []*Catalog) (manifest, error) {
	if len(shards) == 0 {
		return manifest{}, errors.New("no shards were given")
	}
	model := commonest(shards)
	want := manifest{filter: model.filter, shard: scope.Shard{Count: 1}}
	var faults []string
	parts := make([]*Catalog, model.shard.Count)
	for _, c := range shards {
		switch {
		case c.shard.Count != model.shard.Count:
			faults = append(faults, fmt.Sprintf("%s is from another split: it is shard %v, and %s is shard %v", c.path, c.shard, model.path, model.shard))
		case c.filter != model.filter:
			faults = append(faults, fmt.Sprintf("%s was built with %v, and %s with %v", c.path, c.filter, model.path, model.filter))
		case parts[c.shard.Index] != nil:
			faults = append(faults, fmt.Sprintf("shard %v is repeated, as %s and as %s", c.shard, parts[c.shard.Index].path, c.path))
		default:
			parts[c.shard.Index] = c
			want.target = max(want.target, c.target)
		}
	}
	var missing []string
	for i := 0; i < len(parts); i++ {
		first := i
		for parts[i] == nil && i+1 < len(parts) && parts[i+1] == nil {
			i++
		}
		switch c := parts[i]; {
		case c == nil && first < i:
			missing = append(missing, fmt.Sprintf("%d/%d to %d/%d", first, len(parts), i, len(parts)))
		case c == nil:
			missing = append(missing, fmt.Sprintf("%d/%d", i, len(parts)))
		case c.complete < want.target:
			faults = append(faults, fmt.Sprintf("%s (shard %v) is unfinished: it is built to %d of %d arrows", c.path, c.shard, c.complete, want.target))
		}
	}
	if missing != nil {
		faults = append(faults, "missing shards: "+strings.Join(missing, ", "))
	}
	if faults != nil {
		return manifest{}, errors.New("cannot merge: " + strings.Join(faults, "; "))
	}
	return want, nil
}

// commonest returns a shard of the split and filter that most have, so that the others get the blame.
func commonest(shards []*Catalog) *Catalog {
	type kind struct {
		count  int
		filter scope.Filter
	}
	votes, best, most := map[kind]int{}, shards[0], 0
	for _, c := range shards {
		k := kind{c.shard.Count, c.filter}
		if votes[k]++; votes[k] > most {
			best, most = c, votes[k]
		}
	}
	return best
}

// allFrames yields the frames with so many arrows.
func (c *Catalog) allFrames(ctx context.Context, arrows int) iter.Seq2[frame, error] {
	return func(yield func(frame, error) bool) {
		for b, err := range c.blocks(ctx, arrows) {
			if err != nil {
				yield(frame{}, err)
				return
			}
			for f, err := range frames(b.frames) {
				if !yield(f, err) {
					return
				}
			}
		}
	}
}

// interleave yields, one at a time and in order, the frames of all shards that follow a key.
func interleave(ctx context.Context, shards []*Catalog, arrows int, after []byte) iter.Seq2[[]byte, error] {
	return func(yield func([]byte, error) bool) {
		var queue cursors
		advance := func(c *cursor) bool {
			f, err, more := c.next()
			if err != nil {
				yield(nil, err)
				return false
			}
			if c.frame = f; more {
				heap.Push(&queue, c)
			}
			return true
		}
		for _, shard := range shards {
			next, stop := iter.Pull2(shard.allFrames(ctx, arrows))
			defer stop()
			if !advance(&cursor{next: next}) {
				return
			}
		}
		for len(queue) > 0 {
			c := heap.Pop(&queue).(*cursor)
			if bytes.Compare(c.frame.key, after) > 0 && !yield(c.frame.append(nil), nil) || !advance(c) {
				return
			}
		}
	}
}

type cursor struct {
	frame frame
	next  func() (frame, error, bool)
}

// cursors is a heap, by the keys of the frames.
type cursors []*cursor

func (q cursors) Len() int           { return len(q) }
func (q cursors) Less(i, j int) bool { return bytes.Compare(q[i].frame.key, q[j].frame.key) < 0 }
func (q cursors) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *cursors) Push(c any)        { *q = append(*q, c.(*cursor)) }

func (q *cursors) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
