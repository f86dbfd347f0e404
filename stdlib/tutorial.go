package stdlib

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/stdlib/internal/manual"
	"tornado/stdlib/internal/report"
)

// A tutor is the learner's place in the tutorial.
type tutor struct {
	aside        *workspace // the user's own
	lesson, step int

	// The last entry, until Teach has judged it.
	typed   lang.Term
	version uint64 // of the knowledge base before it
	faulty  bool
}

func (t *tutor) current() manual.Step { return manual.Lessons()[t.lesson].Steps[t.step] }

func (s *Session) defineTutorial() {
	s.command("tutorial", 0, func(c *prolog.Call, _ []lang.Term) error {
		if s.tutor != nil {
			return s.showStep()
		}
		return s.beginLesson(c.Context(), 0)
	})
	s.command("tutorial", 1, func(c *prolog.Call, args []lang.Term) error { return s.steer(c.Context(), args[0]) })
	s.command("hint", 0, func(*prolog.Call, []lang.Term) error {
		if s.tutor == nil {
			return s.print(notStarted)
		}
		return s.print("Type:  " + s.tutor.current().Goal + "\n")
	})
}

const notStarted = "No lesson is running. Type  tutorial.  to start.\n"

func (s *Session) steer(ctx context.Context, where lang.Term) error {
	lessons := manual.Lessons()
	switch n, _ := where.(lang.Int); {
	case 1 <= n && n <= lang.Int(len(lessons)):
		return s.beginLesson(ctx, int(n)-1)
	case where == lang.Atom("list"):
		var list strings.Builder
		for i, lesson := range lessons {
			fmt.Fprintf(&list, "  %d. %s\n", i+1, lesson.Title)
		}
		return s.print(list.String())
	case where != lang.Atom("stop") && where != lang.Atom("skip"):
		return s.badArgument("lesson", where, fmt.Sprintf("a lesson from 1 to %d, list, skip or stop", len(lessons)))
	case s.tutor == nil:
		return s.print(notStarted)
	case where == lang.Atom("stop"):
		return s.endTutorial(fmt.Sprintf("tutorial(%d). takes this lesson up again.", s.tutor.lesson+1))
	}
	// Later steps count on the axioms of earlier ones.
	if goal, err := lang.Parse("", s.tutor.current().Goal, nil); err == nil && kb.IsAxiomTerm(goal.Term) {
		if err := s.addAxioms(goal.Term); err != nil {
			return err
		}
	}
	return s.nextStep(ctx)
}

func (s *Session) beginLesson(ctx context.Context, n int) error {
	if len(s.loading) > 0 {
		return errors.New("the tutorial cannot be started from a file")
	}
	lessons, welcome := manual.Lessons(), ""
	if s.tutor == nil {
		s.tutor = &tutor{aside: s.workspace}
		welcome = report.Fill("Type what each step asks for. Anything else works as usual. hint. shows the answer, "+
			"tutorial(skip). moves on, and tutorial(stop). leaves. Your own axioms are set aside until then.", "", s.width())
	}
	s.workspace, s.tutor.lesson, s.tutor.step, s.tutor.typed = s.newWorkspace(), n, 0, nil
	if err := s.print(fmt.Sprintf("%s\n== Lesson %d of %d: %s ==\n", welcome, n+1, len(lessons), lessons[n].Title)); err != nil {
		return err
	}
	if setup := lessons[n].Setup; setup != "" {
		if _, err := s.Once(ctx, setup); err != nil {
			return err
		}
	}
	return s.showStep()
}

func (s *Session) showStep() error {
	step := s.tutor.current()
	text := "\n" + step.Text.Format(s.width())
	if !step.Exercise {
		text += "\n    " + step.Goal + "\n"
	}
	return s.print(text)
}

func (s *Session) nextStep(ctx context.Context) error {
	t, lessons := s.tutor, manual.Lessons()
	t.typed = nil
	if t.step++; t.step < len(lessons[t.lesson].Steps) {
		return s.showStep()
	}
	t.step-- // the place stays valid if what follows fails
	if closing := lessons[t.lesson].Closing; closing != nil {
		if err := s.print("\n" + closing.Format(s.width())); err != nil {
			return err
		}
	}
	if t.lesson+1 < len(lessons) {
		return s.beginLesson(ctx, t.lesson+1)
	}
	// The last lesson loads the learner's own ontology, which is worth keeping if nothing else is waiting.
	if t.aside.kb.Len() == 0 {
		s.tutor = nil
		return s.print("\nThat was the last lesson. What you loaded in it stays loaded.\n")
	}
	return s.endTutorial("That was the last lesson.")
}

func (s *Session) endTutorial(farewell string) error {
	s.workspace, s.tutor = s.tutor.aside, nil
	return s.print("\nYour own knowledge base is back. " + farewell + "\n")
}

// Teach lets the tutorial respond to the last call of [Session.Query]. A shell calls it once that
// query's answers are on the screen. Outside the tutorial it does nothing.
func (s *Session) Teach(ctx context.Context) {
	t := s.tutor
	if t == nil || t.typed == nil {
		return
	}
	typed, step := t.typed, t.current()
	t.typed = nil
	err := s.limited(ctx, func(ctx context.Context) error {
		goal, err := lang.Parse("", step.Goal, nil)
		if err != nil {
			return err
		}
		wanted, _, _ := lang.Callable(goal.Term)
		name, _, _ := lang.Callable(typed)
		switch similar := name == wanted || wanted == "consult" && slices.Contains([]lang.Atom{lang.Cons, "load_kb", "load_owl_kb"}, name); {
		case t.faulty:
			return nil // the error has said what is wrong
		case step.Free && similar, sameGoal(s.kb.Pattern(typed), s.kb.Pattern(goal.Term)):
			return s.nextStep(ctx)
		case kb.IsAxiomTerm(typed) && s.kb.Version() != t.version && !step.Free:
			s.kb.Undo()
			return s.print("That is not what this step asks for, so it is taken back. Try again, or  hint.\n")
		case similar:
			return s.print("Close, but this step asks for something else. Try again, or  hint.\n")
		}
		return nil
	})
	if err != nil {
		s.warn("the tutorial could not go on: %v", err)
	}
}

// sameGoal reports whether two goals differ only in what their variables are called.
func sameGoal(a, b lang.Term) bool {
	numbered := func(t lang.Term) string {
		names := map[*lang.Var]string{}
		for i, v := range lang.Variables(t) {
			names[v] = fmt.Sprint("V", i)
		}
		return lang.Style{Quoted: true, Names: names}.Format(t)
	}
	return numbered(a) == numbered(b)
}
