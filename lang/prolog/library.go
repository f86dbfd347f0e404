package prolog

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"

	"tornado/lang"
)

// A builtin is a predicate written in Go. Its arguments are dereferenced, and it throws its errors.
type builtin func(q *Query, args []lang.Term) bool

type table map[Indicator]builtin

func (t table) add(name lang.Atom, arity int, run builtin) { t[Indicator{name, arity}] = run }

var (
	builtinTable table
	builtinsOnce sync.Once
)

func builtins() table {
	builtinsOnce.Do(func() {
		builtinTable = make(table, 256)
		for _, define := range []func(table){
			defineControl, defineSolutions, defineDatabase, defineTypeTests, defineInspection, defineLists,
			defineConversions, defineText, defineArithmetic, defineOutput, defineSystem,
		} {
			define(builtinTable)
		}
	})
	return builtinTable
}

// reserved holds the predicates that a program cannot redefine. As in SWI-Prolog, it may redefine the others.
const reserved = ` ,/2 ;/2 |/2 ->/2 *->/2 \+/1 !/0 :-/1 :-/2 ?-/1 -->/2 [|]/2 true/0 fail/0 false/0 call/1 call/2 call/3` +
	` call/4 call/5 call/6 call/7 call/8 catch/3 throw/1 once/1 repeat/0 findall/3 bagof/3 setof/3 forall/2 halt/0 halt/1` +
	` =/2 \=/2 ==/2 \==/2 @</2 @>/2 @=</2 @>=/2 compare/3 is/2 =:=/2 =\=/2 </2 >/2 =</2 >=/2 =../2 functor/3 arg/3` +
	` copy_term/2 var/1 nonvar/1 atom/1 number/1 integer/1 float/1 atomic/1 compound/1 callable/1 ground/1` +
	` assert/1 asserta/1 assertz/1 retract/1 retractall/1 abolish/1 clause/2 dynamic/1 discontiguous/1 op/3` +
	` atom_length/2 atom_chars/2 atom_codes/2 atom_concat/3 sub_atom/5 char_code/2 number_chars/2 number_codes/2` +
	` sort/2 keysort/2 length/2 write/1 writeq/1 write_canonical/1 write_term/2 nl/0 `

func isReserved(id Indicator) bool {
	return strings.Contains(reserved, fmt.Sprintf(" %s/%d ", string(id.Name), id.Arity))
}

// isHelper reports whether a built-in predicate is only for the library's own use.
func isHelper(id Indicator) bool { return strings.HasSuffix(string(id.Name), "_") }

//go:embed library/*.pl
var libraryFiles embed.FS

// librarySource holds the text of the clauses for each name. Reading the whole library would take longer
// than most runs do, so it is only cut up here: a clause starts with its name, at the start of a line.
var librarySource = sync.OnceValue(func() map[lang.Atom]string {
	source := make(map[lang.Atom]string, 256)
	files, _ := fs.Glob(libraryFiles, "library/*.pl") // embedded files cannot fail to be read
	for _, file := range files {
		text, _ := libraryFiles.ReadFile(file)
		var name lang.Atom
		for line := range strings.Lines(string(text)) {
			if end := strings.IndexAny(line, "( .%\n"); end > 0 {
				name = lang.Atom(strings.Trim(line[:end], "'"))
			} else if line[0] != ' ' {
				continue
			}
			source[name] += line
		}
	}
	return source
})

// libraryClauses reads the library's clauses for a name, of any arity.
func libraryClauses(name lang.Atom) (clauses []lang.Term) {
	for r := lang.NewReader("library", librarySource()[name], nil); ; {
		c, err := r.Next()
		if errors.Is(err, io.EOF) {
			return clauses
		} else if err != nil {
			throw(err)
		}
		clauses = append(clauses, c.Term)
	}
}

// libraryPredicates reads the whole library once, for the rare callers that need every arity.
func libraryPredicates() []Indicator { return slices.Clone(libraryIndicators()) }

var libraryIndicators = sync.OnceValue(func() (all []Indicator) {
	for name := range maps.Keys(librarySource()) {
		if isHelper(Indicator{Name: name}) {
			continue
		}
		for _, t := range libraryClauses(name) {
			head, _ := splitClause(t)
			all = append(all, indicatorOf(head))
		}
	}
	return sorted(all)
})

// builtIn returns what the host or the library has under the name of a procedure, which may be undefined.
// The library's clauses call one another directly, so that a program's own append/3 cannot upset them.
func (m *Machine) builtIn(user *procedure) *procedure {
	if user.system == nil {
		user.system = m.systemProcedure(user.Indicator)
	}
	p := user.system
	if p.looked {
		return p
	}
	p.looked = true
	if p.builtin = builtins()[p.Indicator]; p.builtin != nil {
		return p
	}
	g := guard{ctx: context.Background()}
	for _, t := range libraryClauses(p.Name) {
		if head, body := splitClause(t); indicatorOf(head) == p.Indicator {
			p.add(g.compile(head, body, m.systemProcedure), false)
		}
	}
	return p
}
