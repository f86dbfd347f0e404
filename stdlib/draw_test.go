package stdlib

import (
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"tornado/lang"
)

func (u user) drawing(what, file string) string {
	u.t.Helper()
	u.enter("draw(" + what + ", " + lang.Quote(file) + ")")
	text, err := os.ReadFile(file)
	if err != nil {
		u.t.Fatal(err)
	}
	return string(text)
}

func TestPictures(t *testing.T) {
	t.Chdir(t.TempDir())
	u := withPets(t)
	for what, wanted := range map[string][]string{
		"bdd(instanceOf(natureLover, kevin))":     {`P = 0.348`, "classAssertion(cat,tom)", "yes 0.3", "no 0.7", `"follows"`},
		"why(instanceOf(natureLover, kevin))":     {"probability 0.348", "tom is a pet", "fluffy is a pet", `subClassOf(cat,pet)\l0.6, pets.pl:`},
		"tableau(instanceOf(natureLover, kevin))": {"(clash)", "hasAnimal", "pet  [0.18]"},
		"why(instanceOf(pet, kevin))":             {"counter-model", "natureLover"},
		"hierarchy":                               {`"cat"`, `" 0.6"`},
	} {
		dot := u.drawing(what, "picture.dot")
		for _, text := range wanted {
			if !strings.Contains(dot, text) {
				t.Errorf("the picture of %s lacks %s:\n%s", what, text, dot)
			}
		}
	}
}

func TestHugePictureIsCutDown(t *testing.T) {
	t.Chdir(t.TempDir())
	u := newUser(t, Options{})
	u.enter("forall((between(1, 999, N), atom_concat(c, N, C)), add_axiom(subClassOf(C, owl:'Thing')))")
	const note = "cut down to 200 of 1000 nodes"
	if dot := u.drawing("hierarchy", "tree.dot"); !strings.Contains(dot, note) || !strings.Contains(u.output.String(), note) {
		t.Errorf("the picture or the messages lack the note:\n%s", u.output)
	}
}

func TestNamesStayText(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	t.Chdir(t.TempDir())
	const name = `a"];x->y[\N&lt;<b>{|}\`
	u := newUser(t, Options{})
	u.enter("subClassOf(" + lang.Quote(name) + ", b)")
	if texts := textsOf(t, u.drawing("hierarchy", "tree.svg")); !slices.Contains(texts, name) {
		t.Errorf("the picture reads %q", texts)
	}
}

func textsOf(t *testing.T, svg string) []string {
	var picture struct {
		Texts []string `xml:"g>g>text"`
	}
	if err := xml.Unmarshal([]byte(svg), &picture); err != nil || len(picture.Texts) == 0 {
		t.Fatalf("found no text in the picture: %v", err)
	}
	return picture.Texts
}

func TestPictureInTheManualIsCurrent(t *testing.T) {
	const what = "why(instanceOf(natureLover, kevin))"
	svg, err := os.ReadFile("../docs/proof.svg")
	if err != nil {
		t.Fatal(err)
	}
	dot := withPets(t).drawing(what, filepath.Join(t.TempDir(), "proof.dot"))
	for _, text := range textsOf(t, string(svg)) {
		if !strings.Contains(dot, text) {
			t.Errorf("%q is no longer drawn; run draw(%s, 'docs/proof.svg') on examples/pets.pl", text, what)
		}
	}
}

func TestWithoutGraphviz(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	if _, err := withPets(t).Once(t.Context(), "draw(hierarchy, 'tree.svg')"); err == nil || !strings.Contains(err.Error(), "needs Graphviz") {
		t.Errorf("got %v", err)
	}
}
