package lookup

import (
	"errors"
	"testing"

	"github.com/bidicat/bidicat/catalog"
	"github.com/bidicat/bidicat/internal/testkit"
)

func TestWrongStoredValuesAreReported(t *testing.T) {
	g := testkit.Graph("1->2, 2->3, 3->4") // A3, with sw = 2
	for _, err := range []error{compare(g, "A3", 1), compare(g, "C3", 2)} {
		if !errors.Is(err, catalog.ErrMismatch) {
			t.Errorf("got %v", err)
		}
	}
}
