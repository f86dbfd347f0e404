package repl

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"

	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/stdlib"
)

// A shell is one run of the command.
type shell struct {
	options options
	console *console
	report  reporter
	session *stdlib.Session
	jobs    *jobs
	status  status
	halted  bool
}

func newShell(o options, c *console) *shell {
	s := &shell{options: o, console: c, jobs: newJobs()}
	s.report = newReporter(c, o, func() *stdlib.Session { return s.session })
	c.onBreak = s.jobs.shutDown
	settings := stdlib.Options{
		Output: s.report, Notify: s.notify, Width: c.out.width, Strict: o.strict, Timeout: o.timeout, MaxMemory: o.maxMemory,
		ErrorOutput: writerFunc(func(text []byte) {
			s.report.requested()
			c.tell(string(text))
		}),
		Echo: func(query string, answers iter.Seq2[stdlib.Answer, error]) {
			s.report.begin(query, true)
			s.show(entry{}, answers, nil)
		},
	}
	if c.err.terminal != nil && !o.quiet && !dumbTerminal() {
		settings.Progress = func(p stdlib.Progress) { c.showProgress(describeProgress(p)) }
	}
	s.session = stdlib.New(settings)
	return s
}

func describeProgress(p stdlib.Progress) string {
	if p.Done {
		return ""
	}
	text := fmt.Sprintf("%% %s, %.0f s", p.Task, p.Elapsed.Seconds())
	if p.Bounded {
		text += fmt.Sprintf(": probability between %.4g and %.4g", p.Low, p.High)
	}
	return text + " (Ctrl-C stops it)"
}

func (s *shell) notify(d lang.Diagnostic) {
	if d.Severity != lang.Note || !s.options.quiet {
		s.report.notify(d)
	}
}

func (s *shell) note(format string, args ...any) {
	s.notify(lang.Diagnostic{Severity: lang.Note, Message: fmt.Sprintf(format, args...)})
}

func (s *shell) warn(format string, args ...any) {
	s.notify(lang.Diagnostic{Severity: lang.Warning, Message: fmt.Sprintf(format, args...)})
}

func (s *shell) over() bool { return s.halted || s.jobs.root.Err() != nil }

func (s *shell) run(stdin io.Reader) status {
	readsInput := s.options.tasks == nil || s.options.interactive
	terminal := terminalOf(stdin)
	if readsInput && terminal != nil && (s.console.out.terminal != nil || s.console.err.terminal != nil) {
		return s.converse(terminal)
	}
	defer s.stopOnInterrupt()()
	if s.start() && readsInput {
		s.readPipe(stdin)
	}
	return s.status
}

// start loads the files and runs the tasks. It reports whether the files were sound.
func (s *shell) start() (loaded bool) {
	loaded = true
	for _, file := range s.options.files {
		loaded = s.work(func(ctx context.Context) error { return s.session.Load(ctx, file) }) && loaded
	}
	for i, t := range s.options.tasks {
		if !loaded || s.over() {
			break
		}
		if !t.silent {
			s.readQueries(t.text)
		} else if !s.runGoal(t.text) {
			if i < len(s.options.tasks)-1 && !s.over() {
				s.warn("-g %s did not succeed, so the goals after it were not run", clip(t.text, 40))
			}
			break
		}
	}
	return loaded
}

// work runs a job that Ctrl-C can stop, and reports whether it went without an error.
func (s *shell) work(job func(context.Context) error) bool {
	if s.over() {
		return false
	}
	ctx := s.jobs.start()
	defer s.jobs.finish()
	defer s.report.end()
	err := guarded(func() error { return job(ctx) })
	if err != nil {
		s.fault(err)
	}
	return err == nil
}

// guarded turns a fault in this program into an error, which the shell outlives.
func guarded(job func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error: %v", fault)
		}
	}()
	return job()
}

func (s *shell) fault(err error) {
	if halt, ok := errors.AsType[*prolog.Halt](err); ok {
		if s.halted = true; !halt.Plain {
			s.status = status(halt.Code)
		}
		return
	}
	if context.Cause(s.jobs.root) == errShutDown {
		return
	}
	s.report.fault(err)
	if s.status = max(s.status, faulty); s.jobs.root.Err() != nil {
		s.status = interrupted
	}
}

func (s *shell) runGoal(text string) (found bool) {
	s.work(func(ctx context.Context) (err error) {
		if found, err = s.session.Once(ctx, text); !found && err == nil {
			s.status = max(s.status, failed)
		}
		return entry{place: lang.Place{File: "<goal>", Line: 1}}.locate(err)
	})
	return found
}

// readQueries runs the text of one -e. Unlike a pipe, it is an error for it to hold nothing.
func (s *shell) readQueries(text string) {
	const source = "<query>"
	if s.readEntries(source, strings.NewReader(text)) == 0 {
		s.ask(entry{text, lang.Place{File: source, Line: 1}}, nil)
	}
}

func (s *shell) readPipe(stdin io.Reader) { s.readEntries("<stdin>", stdin) }

// readEntries answers each entry as soon as its last line has come, and returns how many there were.
func (s *shell) readEntries(source string, input io.Reader) (count int) {
	lines, split := bufio.NewReader(input), newSplitter(source)
	for !s.over() {
		data, err := lines.ReadBytes('\n')
		for line := range strings.Lines(lang.Decode(data)) {
			for _, e := range split.add(strings.TrimSuffix(line, "\n")) {
				s.ask(e, nil)
				count++
			}
		}
		if err == io.EOF {
			if split.open() { // the last full stop is optional
				s.ask(split.take(), nil)
				count++
			}
			break
		} else if err != nil {
			s.fault(fmt.Errorf("cannot read the input: %w", err))
			break
		}
	}
	return count
}

// ask runs an entry. After each answer that may not be the last it asks wanted, which may be nil, whether
// to go on. It reports whether it showed an answer, a failure or an error.
func (s *shell) ask(e entry, wanted func(context.Context) bool) (shown bool) {
	s.work(func(ctx context.Context) error {
		s.report.begin(e.text, false)
		var goOn func() bool
		if wanted != nil {
			goOn = func() bool { return wanted(ctx) }
		}
		shown = s.show(e, s.session.Query(ctx, e.text), goOn)
		s.session.Teach(ctx)
		return nil
	})
	return shown
}

func (s *shell) show(e entry, answers iter.Seq2[stdlib.Answer, error], goOn func() bool) (shown bool) {
	count := 0
	for a, err := range answers {
		if err != nil {
			s.fault(e.locate(err))
			return true
		}
		count++
		if s.report.answer(a); !a.More {
			return !a.Silent
		}
		if goOn != nil && !goOn() {
			s.report.abandoned()
			return true
		}
	}
	if s.report.exhausted(count); count == 0 {
		s.status = max(s.status, failed)
	}
	return true
}
