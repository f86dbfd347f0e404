package stdlib

import (
	"context"
	"io"
	"runtime"
	"slices"
	"strings"
	"sync"

	"tornado/kb/owlfile"
	"tornado/lang"
	"tornado/lang/prolog"
)

// parse returns the clauses of a Prolog file and its syntax errors. It stops early if ctx ends.
func parse(ctx context.Context, text owlfile.Text, ops *lang.Ops) (clauses []lang.Clause, mistakes []error) {
	const worthSharing = 1 << 18 // bytes
	if n := min(runtime.GOMAXPROCS(0), len(text.Content)/worthSharing); n > 1 {
		if clauses, ok := parseInPieces(ctx, text, ops, n); ok {
			return clauses, nil
		}
	}
	own := *ops // the session's change only when the directives are run
	var scratch *prolog.Machine
	reader := lang.NewReader(text.Origin.File, text.Content, &own)
	for ctx.Err() == nil {
		clause, err := reader.Next()
		if err == io.EOF || clause.Term == endOfFile {
			break
		}
		if err != nil {
			mistakes = append(mistakes, err)
			continue
		}
		clauses = append(clauses, clause)
		for _, goal := range operatorGoals(clause.Term) {
			if scratch == nil {
				scratch = prolog.New()
				scratch.Ops = &own
			}
			_, _ = scratch.Once(ctx, goal) // a faulty one is reported when its directive is run
		}
	}
	return clauses, mistakes
}

const endOfFile = lang.Atom("end_of_file")

// operatorGoals returns the calls of op/3 in a directive, which bear on how the rest of the file reads.
func operatorGoals(clause lang.Term) []lang.Term {
	name, args, _ := lang.Callable(clause)
	if len(args) != 1 || name != ":-" && name != "?-" {
		return nil
	}
	return slices.DeleteFunc(conjuncts(args[0]), func(goal lang.Term) bool {
		_, declares := lang.Match(goal, "op", 3)
		return !declares || !lang.Ground(goal)
	})
}

// parseInPieces guesses that lines which end in a full stop end clauses, and parses n pieces side by side.
// A wrong guess leaves a syntax error at the end of a piece. On that, or anything else that makes one
// piece depend on another, it gives up.
func parseInPieces(ctx context.Context, text owlfile.Text, ops *lang.Ops, n int) ([]lang.Clause, bool) {
	pieces, sound := make([][]lang.Clause, n), make([]bool, n)
	var workers sync.WaitGroup
	rest, linesBefore := text.Content, 0
	for i := range n {
		piece, from := rest, len(rest)/(n-i)
		if end := strings.Index(rest[from:], ".\n"); end >= 0 {
			piece = rest[:from+end+2]
		}
		offset, lines := int32(linesBefore), strings.Count(piece, "\n")
		rest, linesBefore = rest[len(piece):], linesBefore+lines
		workers.Go(func() {
			if i > 0 && strings.HasPrefix(piece, "#!") {
				return
			}
			clauses := make([]lang.Clause, 0, lines+1)
			for reader := lang.NewReader(text.Origin.File, piece, ops); ctx.Err() == nil; {
				clause, err := reader.Next()
				if err != nil || clause.Term == endOfFile || len(operatorGoals(clause.Term)) > 0 {
					pieces[i], sound[i] = clauses, err == io.EOF
					return
				}
				clause.Place.Line += offset
				clauses = append(clauses, clause)
			}
		})
	}
	workers.Wait()
	return slices.Concat(pieces...), !slices.Contains(sound, false)
}
