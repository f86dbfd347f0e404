package lang

import (
	"cmp"
	"iter"
	"slices"
	"strings"
)

// Suggest returns up to three candidates that word may be a misspelling of, the nearest first.
// A difference of case alone is the nearest of all. The word itself is never suggested.
func Suggest(word string, candidates iter.Seq[string]) []string {
	const most = 3
	type match struct {
		name     string
		distance int
	}
	want := []rune(strings.ToLower(word))
	limit := min((len(want)+1)/3, 3)
	var matches []match
	for name := range candidates {
		if name == word {
			continue
		}
		if d := editDistance(want, []rune(strings.ToLower(name)), limit); d <= limit {
			matches = append(matches, match{name, d})
		}
	}
	slices.SortFunc(matches, func(a, b match) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.name, b.name))
	})
	var names []string
	for _, m := range slices.Compact(matches) {
		if len(names) == most || m.distance > matches[0].distance+1 {
			break
		}
		names = append(names, m.name)
	}
	return names
}

// editDistance counts the insertions, deletions, changes and swaps of neighbours that turn a into b.
// Past limit it returns any larger number.
func editDistance(a, b []rune, limit int) int {
	if max(len(a)-len(b), len(b)-len(a)) > limit {
		return limit + 1
	}
	n := len(b) + 1
	rows := make([]int, 3*n)
	older, old, row := rows[:n], rows[n:2*n], rows[2*n:]
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, old, row = old, row, older
		row[0] = i
		for j := 1; j < n; j++ {
			change := 1
			if a[i-1] == b[j-1] {
				change = 0
			}
			row[j] = min(old[j]+1, row[j-1]+1, old[j-1]+change)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
		if slices.Min(row) > limit {
			return limit + 1
		}
	}
	return row[n-1]
}

// Perhaps words suggestions as a hint, "perhaps a, b or c". It returns "" for none.
func Perhaps(names []string) string {
	switch last := len(names) - 1; last {
	case -1:
		return ""
	case 0:
		return "perhaps " + names[0]
	default:
		return "perhaps " + strings.Join(names[:last], ", ") + " or " + names[last]
	}
}
