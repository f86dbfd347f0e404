package transcripts

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The program on the page about the Go API is built as a module of its own, outside the tree.
func TestSecondModule(t *testing.T) {
	readPage(t, filepath.Join(root, "docs", "go-api.md")).replay(t, nil)
	for _, name := range []string{"go.mod", "go.sum"} {
		text, err := os.ReadFile(filepath.Join(root, name))
		if name == "go.mod" { // with our requirements, so that nothing is looked up
			text = fmt.Appendf(nil, "%s\nrequire tornado v0.0.0\nreplace tornado => %q\n",
				strings.Replace(string(text), "module tornado", "module second", 1), root)
		}
		if err == nil {
			err = os.WriteFile(name, text, 0o666)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if output, err := exec.Command("go", "run", ".").CombinedOutput(); err != nil || string(output) != "0.348\n" {
		t.Errorf("the program printed %q, %v", output, err)
	}
}
