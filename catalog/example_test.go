package catalog_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/bidicat/bidicat/catalog"
	"github.com/bidicat/bidicat/graph"
)

func Example() {
	dir, err := os.MkdirTemp("", "bidicat")
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = os.RemoveAll(dir) }()
	path := filepath.Join(dir, "bidicat.db")

	if err := catalog.Build(context.Background(), path, catalog.BuildOptions{MaxArrows: 4}); err != nil {
		log.Fatal(err)
	}
	c, err := catalog.Open(path)
	if err != nil {
		log.Fatal(err)
	}
	defer func() { _ = c.Close() }()

	g, _ := graph.D(4, 0)
	class, err := c.Lookup(g)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(c.Info().Coverage())
	fmt.Println(class.Dynkin, class.Corank, class.SW)
	// Output:
	// all connected graphs with 1 to 4 arrows
	// D4 0 3
}
