package reduce_test

import (
	"fmt"
	"log"

	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/incidence/reduce"
)

// The form of the paper's example for Algorithm 2.
func ExampleForm() {
	q, err := form.New([][]int64{{4, -2, 2, 0}, {-2, 2, -1, 1}, {2, -1, 2, -1}, {0, 1, -1, 2}})
	if err != nil {
		log.Fatal(err)
	}
	for _, over := range []reduce.Over{reduce.Gabrielov, reduce.Integers} {
		r, err := reduce.Form(q, over)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(r.Name, "is", r.Target)
	}
	// Output:
	// C(3,1,0) is 2*x1^2 + x2^2 + x3^2 + x4^2 - 2*x1*x2 - x2*x3 - x2*x4
	// C3+0 is 2*x1^2 + x2^2 + x3^2 + 0*x4^2 - 2*x1*x2 - x2*x3
}

func ExampleBetween() {
	c2, err := form.New([][]int64{{4, -2}, {-2, 2}})
	if err != nil {
		log.Fatal(err)
	}
	squares, err := form.New([][]int64{{2, 0}, {0, 2}})
	if err != nil {
		log.Fatal(err)
	}
	_, err = reduce.Between(c2, squares, reduce.Gabrielov)
	fmt.Println(err)
	e, err := reduce.Between(c2, squares, reduce.Integers)
	fmt.Println(e.Steps, e.Matrix, err)
	// Output:
	// the forms are not equivalent: the first reduces to C(2,0,0), and the second to A(1,0)+A(1,0)
	// [S-2,1] [[1 0] [1 1]] <nil>
}
