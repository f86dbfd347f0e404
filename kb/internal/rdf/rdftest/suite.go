package rdftest

import (
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"tornado/kb/internal/rdf"
	"tornado/lang"
)

// Suite runs one of the W3C's syntax suites, which must have the given number of tests.
func Suite(t *testing.T, name string, tests int, read Reader) {
	folder := Shared(t, "data/rdf-suites/"+name)
	rows := Manifest(t, folder)
	if len(rows) != tests {
		t.Errorf("the suite has %d tests, want %d", len(rows), tests)
	}
	for _, row := range rows {
		t.Run(row["id"], func(t *testing.T) {
			g, err := read(t.Context(), File(t, folder, row["input"]), lang.Place{File: row["input"]}, row["base"])
			if (err != nil) != (row["kind"] == "negative") {
				t.Fatalf("a test of kind %s gives the error %v", row["kind"], err)
			}
			if row["kind"] != "eval" {
				return
			}
			if got, want := statementsOf(g), parseNTriples(t, File(t, folder, row["expected"])); !isomorphic(got, want) {
				t.Errorf("\n got %v\nwant %v", got, want)
			}
		})
	}
}

// A statement is a triple of terms, each as in N-Triples but without escapes.
type statement [3]string

func isBlank(term string) bool { return strings.HasPrefix(term, "_:") }

func show(g *rdf.Graph, t rdf.Term) string {
	switch {
	case g.Kind(t) == rdf.IRI:
		return "<" + rdf.Unalias(g.Text(t)) + ">"
	case g.Kind(t) == rdf.Blank:
		return "_:" + g.Label(t)
	case g.Datatype(t) != 0:
		return `"` + g.Text(t) + `"^^` + show(g, g.Datatype(t))
	case g.Language(t) != "":
		return `"` + g.Text(t) + `"@` + g.Language(t)
	}
	return `"` + g.Text(t) + `"`
}

func statementsOf(g *rdf.Graph) map[statement]bool {
	all := map[statement]bool{}
	for _, t := range g.Triples {
		all[statement{show(g, t.S), show(g, t.P), show(g, t.O)}] = true
	}
	return all
}

const termPattern = `\s*(<[^>]*>|_:\S*[^\s.]|"(?:[^"\\]|\\.)*"(?:@[\w-]+|\^\^<[^>]*>)?)`

var (
	triplePattern = regexp.MustCompile(`^` + termPattern + termPattern + termPattern + `\s*\.`)
	escapePattern = regexp.MustCompile(`\\(u....|U........|.)`)
)

// parseNTriples owes nothing to package turtle, which would otherwise be its own judge.
func parseNTriples(t *testing.T, text string) map[statement]bool {
	all := map[statement]bool{}
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		match := triplePattern.FindStringSubmatch(line)
		if match == nil {
			t.Fatalf("not a triple: %s", line)
		}
		var s statement
		for i := range s {
			s[i] = escapePattern.ReplaceAllStringFunc(match[i+1], func(escape string) string {
				meaning, _ := strconv.Unquote(`"` + escape + `"`)
				return meaning
			})
		}
		all[s] = true
	}
	return all
}

// shapes returns the statements in order, with all blank nodes alike.
func shapes(statements map[statement]bool) (all []string) {
	for s := range statements {
		for i := range s {
			if isBlank(s[i]) {
				s[i] = "_"
			}
		}
		all = append(all, strings.Join(s[:], " "))
	}
	slices.Sort(all)
	return all
}

// isomorphic matches statements one by one and backtracks, which will do for small graphs.
func isomorphic(a, b map[statement]bool) bool {
	var match func(left []statement, image map[string]string) bool
	match = func(left []statement, image map[string]string) bool {
		if len(left) == 0 {
			return true
		}
		// A statement that touches what is matched has few candidates.
		i := max(0, slices.IndexFunc(left, func(s statement) bool { return image[s[0]] != "" || image[s[2]] != "" }))
		rest := slices.Concat(left[:i], left[i+1:])
		for candidate := range b {
			if extended, ok := extend(image, left[i], candidate); ok && match(rest, extended) {
				return true
			}
		}
		return false
	}
	return slices.Equal(shapes(a), shapes(b)) && match(slices.Collect(maps.Keys(a)), map[string]string{})
}

// extend returns a one-to-one map of blank nodes that includes image and takes one statement to another.
func extend(image map[string]string, from, to statement) (map[string]string, bool) {
	for i, term := range from {
		switch {
		case !isBlank(term) && term == to[i], image[term] == to[i]:
		case isBlank(term) && isBlank(to[i]) && image[term] == "" && !slices.Contains(slices.Collect(maps.Values(image)), to[i]):
			image = maps.Clone(image)
			image[term] = to[i]
		default:
			return nil, false
		}
	}
	return image, true
}
