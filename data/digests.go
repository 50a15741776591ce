package data

import _ "embed" // for go:embed

//go:embed digests.csv
var digestsCSV string

// Digests returns the published digests of the catalog with no filters. Element
// n-1 is for the content up to n arrows, as catalog.Catalog.Verify gives it.
func Digests() []string {
	var digests []string
	for _, r := range records(digestsCSV) {
		digests = append(digests, r[2])
	}
	return digests
}
