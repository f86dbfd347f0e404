package repl

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"syscall"

	"github.com/chzyer/readline"

	"tornado/kb"
	"tornado/lang"
)

// A prompt is a shell with a person at a terminal.
type prompt struct {
	*shell
	editor  *editor
	split   *splitter
	history history
	unsaved unsaved
	paste   paste
}

// converse runs the shell at a prompt. Only halt/1 sets its status: mistakes there have been seen.
func (s *shell) converse(terminal *os.File) status {
	screen := s.console.out
	if screen.terminal == nil {
		screen = s.console.err
	}
	e, err := newEditor(terminal, screen, s.jobs.interrupt)
	if err != nil {
		s.fault(fmt.Errorf("cannot use the terminal: %w", err))
		return s.status
	}
	defer e.releaseTerminal() // readline holds nothing else, and its Close races with its own start
	e.complete = func(before string) (start int, words []string) {
		guarded(func() error { // a fault here is not worth the knowledge base
			start, words = s.session.Complete(before)
			return nil
		})
		return start, words
	}
	p := &prompt{shell: s, editor: e, split: newSplitter("<prompt>")}
	defer onSignal(p.signalled, os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGPIPE)()
	s.jobs.onStart = p.interruptIfAsked

	if !s.options.quiet && !s.options.json {
		s.console.tell(banner(s.console.err.palette))
	}
	s.start()
	if s.halted {
		return s.status
	}
	p.openState()
	for !s.over() && p.step() {
	}
	p.leave()
	if !s.halted {
		return succeeded
	}
	return s.status
}

func banner(p palette) string {
	return p.paint(inkStrong, "Tornado") + ", a probabilistic reasoner for OWL 2. End each query with a full stop.\n" +
		"Type " + p.paint(inkFunctor, "help.") + " for an overview, " + p.paint(inkFunctor, "tutorial.") + " to learn it, and " +
		p.paint(inkFunctor, "halt.") + " or Ctrl-D to leave.\n"
}

func (p *prompt) signalled(s os.Signal) {
	switch s {
	case os.Interrupt:
		p.jobs.interrupt()
	case syscall.SIGTERM, syscall.SIGHUP:
		p.editor.abort(s.(syscall.Signal))
	}
}

// interruptIfAsked honours a Ctrl-C that came so soon after Enter that the query had yet to start.
func (p *prompt) interruptIfAsked() {
	if first, ok := p.editor.peek(); ok && first.byte == readline.CharInterrupt {
		p.editor.discard()
		p.jobs.interrupt()
	}
}

// step reads a line and runs the entries that it completes. It returns false at the end of input.
func (p *prompt) step() bool {
	p.console.freshLine()
	if !p.editor.holds(endsLine) {
		p.keepUnsaved()
	}
	p.console.flush()
	if !p.split.open() {
		p.split = newSplitter(p.split.place.File) // each entry counts its own lines
	}
	line, err := p.editor.readLine(p.marker(), p.split.pending.String(), p.split.opener)
	switch {
	case errors.Is(err, readline.ErrInterrupt):
		if line == "" && !p.split.open() {
			p.note("halt. or Ctrl-D leaves the shell")
		}
		p.split.take()
		return true
	case err != nil && p.split.open():
		p.note("the unfinished entry was dropped")
		p.split.take()
		return !p.editor.finished()
	case err != nil:
		return false
	}
	p.paste.follow(p.editor.keyboard)
	if !p.split.open() {
		line = forgiven(line)
	} else if strings.TrimSpace(line) == "" && !p.editor.holds(endsLine) {
		p.explainWait()
	}
	for _, e := range p.split.add(line) {
		p.enter(e)
	}
	return true
}

// marker returns the prompt's text, which shows what an unfinished entry is waiting for.
func (p *prompt) marker() string {
	if !p.split.open() {
		return "?- "
	}
	return fmt.Sprintf("|%-2s", strings.TrimSpace(strings.TrimPrefix(p.split.opener, "/")))
}

// forgiven lets through the words that people try before they know of the full stop.
func forgiven(line string) string {
	switch word := strings.TrimSpace(line); word {
	case "help", "tutorial", "halt":
		return word + "."
	case "exit", "quit", "exit.", "quit.":
		return "halt."
	}
	return line
}

func (p *prompt) explainWait() {
	switch opener := strings.TrimSpace(p.split.opener); opener {
	case "":
		p.note("a full stop ends this entry, and Ctrl-C drops it")
	default:
		p.note("the %s above is still open; Ctrl-C drops this entry", opener)
	}
}

func (p *prompt) enter(e entry) {
	if line := oneLine(e.text); len(line) <= longestRemembered {
		p.editor.remember(line)
		p.history.add(line)
	}
	p.status = succeeded
	clause, err := lang.Parse("", e.text, p.session.Ops())
	if err == nil && p.addPastedFact(clause.Term) {
		return
	}
	// Adding an axiom is quick, and a pasted file has thousands. Anything else may run until it is killed.
	if err == nil && !kb.IsAxiomTerm(clause.Term) {
		p.keepUnsaved()
	}
	all := false
	shown := p.ask(e, func(ctx context.Context) bool {
		if !all {
			var more bool
			if more, all = p.wantsMore(ctx); !more {
				return false
			}
		}
		p.report.requested()
		return true
	})
	if shown && !p.over() && !p.options.json {
		p.console.freshLine()
		p.console.print("\n")
	}
}

// wantsMore waits for the key that follows an answer. Any key that means nothing here starts the next entry.
func (p *prompt) wantsMore(ctx context.Context) (more, all bool) {
	const moreKeys, stopKeys = "; \t*", ".\r\n\x03\x04"
	p.console.flush()
	if !p.options.quiet && !p.options.json && p.console.out.terminal != nil && p.editor.hesitates(ctx) {
		defer p.editor.hint("; for the next answer, * for all, Enter to stop")()
	}
	pressed, ok := p.editor.next(ctx, func(k key) bool { return !k.pasted && strings.IndexByte(moreKeys+stopKeys, k.byte) >= 0 })
	if pressed.pasted { // a query in a pasted file shows all its answers, as it would if the file were loaded
		return true, true
	}
	return ok && strings.IndexByte(moreKeys, pressed.byte) >= 0, pressed.byte == '*'
}
