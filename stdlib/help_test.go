package stdlib

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"tornado/docs"
	"tornado/kb"
	"tornado/lang"
	"tornado/stdlib/internal/manual"
)

// namesInExamples returns the words of the entries that a page of help shows.
func namesInExamples(page string) map[string]bool {
	names := map[string]bool{}
	for _, entry := range strings.Split(page, "\n    ?- ")[1:] {
		for token := range lang.Tokens(entry) {
			if token.Kind == lang.TokenEnd {
				break
			}
			names[token.Text] = true
		}
	}
	return names
}

func TestEveryNameHasHelpWithAnExample(t *testing.T) {
	u, names := newUser(t, Options{}), map[string]bool{}
	for _, predicate := range u.machine.Predicates() {
		names[string(predicate.Name)] = true
	}
	for _, constructor := range kb.Constructors() {
		names[constructor.Name] = true
	}
	for _, name := range slices.Sorted(maps.Keys(names)) {
		u.output.Reset()
		if err := u.help(lang.Atom(name)); err != nil {
			t.Error(err)
		} else if !namesInExamples(u.output.String())[name] && name != string(lang.Cons) {
			t.Errorf("no example in the help on %s uses it", name)
		}
	}
	for _, entry := range manual.Entries() {
		for _, name := range entry.Names()[1:] {
			if !names[name] {
				t.Errorf("the help on %s describes %s, which does not exist", entry.Title, name)
			}
		}
	}
}

func TestHelpEqualsTheReference(t *testing.T) {
	words := func(text string) []string {
		return strings.Fields(strings.NewReplacer("```prolog", "", "`", "").Replace(text))
	}
	u := newUser(t, Options{})
	for _, page := range []string{docs.Reference, docs.Builtins} {
		for _, entry := range strings.Split(strings.ReplaceAll(page, "\r", ""), "\n### ")[1:] {
			entry, _, _ = strings.Cut(entry, "\n## ")
			title, text, _ := strings.Cut(entry, "\n")
			printed := u.enter("help((" + lang.Quote(title) + "))")
			if !slices.Equal(words(printed), words(text)) {
				t.Errorf("help(%s) prints\n%s\nbut the page has\n%s", title, printed, text)
			}
		}
	}
}

func TestOverviewFitsAScreen(t *testing.T) {
	lines := strings.Split(newUser(t, Options{}).enter("help"), "\n")
	if len(lines) > 23 || slices.ContainsFunc(lines, func(line string) bool { return len(line) >= 80 }) {
		t.Errorf("help does not fit 80 columns and 24 lines:\n%s", strings.Join(lines, "\n"))
	}
}

func TestTutorialFromStartToEnd(t *testing.T) {
	u := withPets(t)
	printed := u.enter("tutorial")
	for _, lesson := range manual.Lessons() {
		if !strings.Contains(printed, lesson.Title) {
			t.Fatalf("the lesson %q has not begun:\n%s", lesson.Title, printed)
		}
		for _, step := range lesson.Steps {
			if !strings.Contains(printed, step.Text.Format(80)) || strings.Contains(printed, step.Goal) == step.Exercise {
				t.Fatalf("the step for %s is shown as:\n%s", step.Goal, printed)
			}
			if hint := u.enter("hint"); !strings.Contains(hint, step.Goal) {
				t.Errorf("the hint for %s is %q", step.Goal, hint)
			}
			printed = u.enter(step.Goal)
		}
	}
	if !strings.Contains(printed, "That was the last lesson") {
		t.Errorf("the tutorial ends with:\n%s", printed)
	}
	u.wantProbability("instanceOf(natureLover, kevin)", 0.348)
}

func TestTutorialChecksWhatIsTyped(t *testing.T) {
	u := newUser(t, Options{})
	for _, step := range [][2]string{
		{"tutorial(2)", "Lesson 2"},
		{"0.5 :: classAssertion(cat, tom)", "taken back"},
		{"listing", ""},
		{"0.3 :: classAssertion(cat, \"tom\")", "Rules can be doubted"},
		{"tutorial(skip)", "four worlds"},
		{"prob_instanceOf(cat, tom, P)", "Close, but"},
		{"prob_instanceOf(pet, tom, Chance)", "Lesson 3"},
		{"tutorial(stop)", "is back"},
		{"listing", ""},
	} {
		if printed := u.enter(step[0]); !strings.Contains(printed, step[1]) || step[1] == "" && printed != "" {
			t.Errorf("%s printed %q, want %q", step[0], printed, step[1])
		}
	}
}
