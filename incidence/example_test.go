package incidence_test

import (
	"fmt"
	"log"

	"github.com/bidicat/bidicat/form"
	"github.com/bidicat/bidicat/incidence"
)

// The form of the paper's example for Algorithm 1.
func ExampleRealise() {
	q, err := form.New([][]int64{{4, -2, 2, 0}, {-2, 2, -1, 1}, {2, -1, 2, -1}, {0, 1, -1, 2}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(incidence.Realise(q))
	// Output: 1<->1, 1->2, 3->1, 2<->3 <nil>
}

// The paper's two graphs with the Dynkin form A3 are all there are.
func ExampleClasses() {
	q, err := form.New([][]int64{{2, -1, 0}, {-1, 2, -1}, {0, -1, 2}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("sw =", incidence.SW(q))
	for g, err := range incidence.Classes(q) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(g)
	}
	// Output:
	// sw = 2
	// 1->2, 2->3, 3->4
	// 1->2, 2->3, 1<->2
}
