package reduce

import (
	"errors"
	"testing"

	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/internal/testkit"
)

func TestCertificateCatchesAWrongMatrix(t *testing.T) {
	q := testkit.Must(form.New([][]int64{{2, 0}, {0, 0}}))
	for fault, spoil := range map[string]func(*basis){
		"another target": func(b *basis) { b.gram[0][0] = 4 },
		"determinant 2":  func(b *basis) { b.vectors[1][1] = 2 }, // in the radical, so TᵀGT is still G
	} {
		b := newBasis(q)
		spoil(b)
		if e, err := b.certify(q, nil); err == nil {
			t.Errorf("%s: %v passes", fault, e)
		}
	}
}

// The step multiplies 2³² by 2³², which is 0 in a machine word.
func TestProductThatWrapsToZero(t *testing.T) {
	q := testkit.Must(form.New([][]int64{{2, 1 << 32, 1 << 32}, {1 << 32, 2, 0}, {1 << 32, 0, 2}}))
	if e, err := Replay(q, []Step{{Kind: Reflection, I: 0, J: 1}}); !errors.Is(err, errOverflow) {
		t.Errorf("got %v, %v", e, err)
	}
}
