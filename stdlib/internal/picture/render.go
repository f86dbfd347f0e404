package picture

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A Canvas is a file that a picture can be written to.
type Canvas struct {
	path   string
	format string
	dot    string // the Graphviz program, or "" if the file is to hold DOT
}

// NewCanvas checks that the format of a file can be made, so that no reasoning is spent in vain.
func NewCanvas(path string) (Canvas, error) {
	extension := filepath.Ext(path)
	c := Canvas{path: path, format: strings.ToLower(strings.TrimPrefix(extension, "."))}
	switch c.format {
	case "dot", "gv":
		return c, nil
	case "svg", "png", "pdf":
		var err error
		if c.dot, err = exec.LookPath("dot"); err != nil {
			return c, fmt.Errorf("%s needs Graphviz, and its dot command is not on the PATH; install it, or draw to %s.dot",
				path, strings.TrimSuffix(path, extension))
		}
		return c, nil
	}
	return c, fmt.Errorf("cannot tell the format of %s; end its name in .dot, .svg, .png or .pdf", path)
}

// Draw writes the file. If Graphviz fails, an older file is left as it was.
func (c Canvas) Draw(ctx context.Context, g *Graph) error {
	content := []byte(g.DOT())
	if c.dot != "" {
		var complaints bytes.Buffer
		command := exec.CommandContext(ctx, c.dot, "-T"+c.format)
		command.Stdin, command.Stderr = bytes.NewReader(content), &complaints
		var err error
		if content, err = command.Output(); ctx.Err() != nil {
			return context.Cause(ctx)
		} else if err != nil {
			return fmt.Errorf("dot could not draw %s: %w: %s", c.path, err, bytes.TrimSpace(complaints.Bytes()))
		}
	}
	return os.WriteFile(c.path, content, 0o666)
}
