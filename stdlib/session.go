package stdlib

import (
	"io"
	"iter"
	"time"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/tableau"
)

// Options says where a Session sends what it has to say, and sets its limits. Every field may be left zero.
type Options struct {
	// Output receives what goals print, such as write/1, why/1 and help/0.
	Output io.Writer
	// ErrorOutput receives what goals write to user_error, as time/1 does. If it is nil, each line is a note.
	ErrorOutput io.Writer
	// Notify receives notes and warnings. Errors are returned instead.
	Notify func(lang.Diagnostic)
	// Progress is called a few times a second, from another goroutine, once work has lasted a second.
	Progress func(Progress)
	// Echo shows a "?- Query." in a file, with its answers. Without it the query runs as a directive.
	Echo func(query string, answers iter.Seq2[Answer, error])
	// Width gives the number of columns that printed text should fit. The default is 80.
	Width func() int
	// Strict makes it an error for a file to have a skipped axiom or a missing import.
	Strict bool
	// Timeout limits each query and directive. The clock stops while the caller holds an answer.
	Timeout time.Duration
	// MaxMemory stops a query or directive once the process holds more than this many bytes of data.
	MaxMemory int64
}

// A Session is a knowledge base together with the Prolog program around it. It is not safe for concurrent use.
type Session struct {
	options Options
	machine *prolog.Machine
	*workspace

	formulas bool       // explanation arguments hold the pinpointing formula, as in TRILL^P
	watch    *watch     // over the innermost running goal
	loading  []*program // the Prolog files being loaded, the innermost last
	loads    int        // how many texts have been loaded
	tutor    *tutor     // nil outside the tutorial
}

// A workspace is a knowledge base and all that is derived from it. The tutorial sets the user's aside.
type workspace struct {
	kb       *kb.KB
	reasoner *tableau.Reasoner
	unsaved  journal
	mentions mentions
	search   *search   // the last query for explanations
	abox     lang.Term // for final_abox/1
	conflict conflict
	caveats  map[caveatKey]bool // those already reported
}

// New returns a session with an empty knowledge base.
func New(options Options) *Session {
	if options.Output == nil {
		options.Output = io.Discard
	}
	s := &Session{options: options, machine: prolog.New()}
	s.workspace = s.newWorkspace()
	s.machine.Out = options.Output
	if s.machine.Err = options.ErrorOutput; s.machine.Err == nil {
		s.machine.Err = &noteWriter{session: s}
	}
	s.machine.Store = store{s}
	s.machine.Unknown = s.unknownPredicate
	s.defineForms()
	s.defineSearch()
	s.defineAnalysis()
	s.defineEditing()
	s.defineLookup()
	s.definePrefixes()
	s.defineFiles()
	s.defineReading()
	s.defineHelp()
	s.defineTutorial()
	return s
}

func (s *Session) newWorkspace() *workspace {
	// A BDD node with its share of the tables, and room for them to double.
	const bytesPerNode = 64
	k := kb.New()
	w := &workspace{kb: k, reasoner: tableau.New(k), caveats: map[caveatKey]bool{}}
	w.reasoner.MaxNodes = int(s.options.MaxMemory / bytesPerNode)
	if s.options.Progress != nil {
		w.reasoner.Progress = func(bounds tableau.Interval) { s.watch.narrow(bounds) }
	}
	return w
}

// Ops returns the operators in force, for writing terms as they would be read.
func (s *Session) Ops() *lang.Ops { return s.machine.Ops }

func (s *Session) width() int {
	if s.options.Width != nil {
		if width := s.options.Width(); width > 0 {
			return width
		}
	}
	return 80
}

// command defines a predicate that succeeds unless it has an error.
func (s *Session) command(name lang.Atom, arity int, do func(c *prolog.Call, args []lang.Term) error) {
	s.machine.Define(name, arity, func(c *prolog.Call, args []lang.Term) (bool, error) {
		err := do(c, args)
		return err == nil, ball(err)
	})
}

// predicate defines a predicate with at most one solution.
func (s *Session) predicate(name lang.Atom, arity int, test func(c *prolog.Call, args []lang.Term) (bool, error)) {
	s.machine.Define(name, arity, func(c *prolog.Call, args []lang.Term) (bool, error) {
		ok, err := test(c, args)
		return ok && err == nil, ball(err)
	})
}

// generator defines a predicate with any number of solutions.
func (s *Session) generator(name lang.Atom, arity int, start func(c *prolog.Call, args []lang.Term) (prolog.Next, error)) {
	s.machine.DefineGenerator(name, arity, func(c *prolog.Call, args []lang.Term) (prolog.Next, error) {
		next, err := start(c, args)
		if next == nil || err != nil {
			return nil, ball(err)
		}
		return func() (bool, bool, error) {
			ok, more, err := next()
			return ok, more, ball(err)
		}, nil
	})
}

// among tries the items in turn as solutions.
func among[T any](items []T, try func(T) (bool, error)) prolog.Next {
	if len(items) == 0 {
		return nil
	}
	return func() (bool, bool, error) {
		item := items[0]
		items = items[1:]
		ok, err := try(item)
		return ok, len(items) > 0, err
	}
}

// single is a generator that has at most one solution.
func single(try func() (bool, error)) prolog.Next {
	return func() (bool, bool, error) {
		ok, err := try()
		return ok && err == nil, false, err
	}
}
