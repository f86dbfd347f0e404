package main

import (
	"fmt"
	"math"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// rounded writes x to the given number of significant digits, without an exponent.
func rounded(x float64, digits int) string {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64)
	return strconv.FormatFloat(x, 'f', -1, 64)
}

func duration(d time.Duration) string {
	switch {
	case d >= time.Second:
		return rounded(d.Seconds(), 3) + " s"
	case d >= time.Millisecond:
		return rounded(1e3*d.Seconds(), 3) + " ms"
	}
	return rounded(1e6*d.Seconds(), 2) + " µs"
}

func bytesize(n int64) string {
	switch {
	case n == 0:
		return ""
	case n >= 1<<30:
		return rounded(float64(n)/(1<<30), 3) + " GiB"
	}
	return fmt.Sprint(math.Round(float64(n)/(1<<20)), " MiB")
}

func ratio(x float64) string { return rounded(x, 3) + "×" }

// cells returns the time, the CPU time if asked, and the memory of o.
func (o *outcome) cells(cpu bool) []string {
	cells := make([]string, 3)
	switch {
	case o.timed():
		if cells = []string{duration(o.time), duration(o.cpu), bytesize(o.memory)}; !o.solved() {
			cells[0] += " (" + o.problem + ")"
		}
	case o != nil:
		cells[0] = o.problem
	}
	if !cpu {
		return slices.Delete(cells, 1, 2)
	}
	return cells
}

// notable reports whether row i of a plotted table is the last of its series, or the
// last that the peer solved, or the first that it got wrong.
func (t *table) notable(i int) bool {
	r := t.rows[i]
	if i+1 == len(t.rows) || t.rows[i+1].name != r.name {
		return true
	}
	if r.peer.solved() {
		return !t.rows[i+1].peer.solved()
	}
	return r.peer != nil && (i == 0 || t.rows[i-1].name != r.name) || r.ours.timed() && !r.ours.solved()
}

func (t *table) markdown() string {
	has := func(test func(*row) bool) bool { return slices.ContainsFunc(t.rows, test) }
	cpu := has(func(r *row) bool { return r.target.cpu })
	peer := has(func(r *row) bool { return r.peer != nil })
	aimed := has(func(r *row) bool { return r.target != target{} })

	side := []string{"Memory"}
	if cpu {
		side = []string{"CPU", "Memory"}
	}
	head := append([]string{"Input", [...]string{wholeProcess: "Time", medianQuery: "Median query", meanQuery: "Mean query"}[t.clock]}, side...)
	if peer {
		head = slices.Concat(head, []string{t.peer}, side, []string{"Speed-up"})
	}
	if aimed {
		head = append(head, "Target")
	}
	lines := [][]string{head, append([]string{"---"}, slices.Repeat([]string{"--:"}, len(head)-1)...)}
	for i, r := range t.rows {
		if t.plotted && !t.notable(i) {
			continue
		}
		line := append([]string{r.title()}, r.ours.cells(cpu)...)
		if peer {
			gain := ""
			if r.ours.solved() && r.peer.timed() {
				gain = ratio(speedup(r.ours.time, r.peer.time))
			}
			line = append(append(line, r.peer.cells(cpu)...), gain)
		}
		if aimed {
			line = append(line, strings.TrimPrefix(r.target.String()+": "+r.verdict(), ": "))
		}
		lines = append(lines, line)
	}
	var out strings.Builder
	for _, line := range lines {
		out.WriteString("| " + strings.Join(line, " | ") + " |\n")
	}
	return out.String()
}

// conditions describes the machine and the settings.
func (b *bench) conditions() string {
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // only Linux has it
	if m := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); m != nil {
		processor = strings.TrimSpace(string(m[1]))
	}
	text := fmt.Sprintf("Measured on %d cores (%s), %s/%s, %s, with seed %d.",
		runtime.NumCPU(), processor, runtime.GOOS, runtime.GOARCH, runtime.Version(), b.seed)
	if loads, err := os.ReadFile("/proc/loadavg"); err == nil {
		load, _, _ := strings.Cut(string(loads), " ")
		text += " The load average at the start was " + load + "."
	}
	return text
}

// refresh writes the tables that were run in full into the page, and the plot beside it.
func refresh(page, conditions string, tables []*table) error {
	old, err := os.ReadFile(page)
	if err != nil {
		return err
	}
	text, err := splice(string(old), "conditions", conditions+"\n")
	for _, t := range tables {
		if err == nil && !t.partial {
			if text, err = splice(text, t.name, t.markdown()); err == nil && t.plotted {
				err = os.WriteFile(strings.TrimSuffix(page, ".md")+".svg", []byte(t.plot()), 0o666)
			}
		}
	}
	if err != nil {
		return fmt.Errorf("%s: %w", page, err)
	}
	return os.WriteFile(page, []byte(text), 0o666)
}

// splice replaces what stands between the markers of the named block.
func splice(page, name, block string) (string, error) {
	begin, end := "<!-- benchmark "+name+" -->\n", "<!-- end -->"
	before, rest, _ := strings.Cut(page, begin)
	inside, after, ok := strings.Cut(rest, end)
	if !ok || strings.Contains(inside, "<!--") {
		return "", fmt.Errorf("no block from %s to %s", strings.TrimSpace(begin), end)
	}
	return before + begin + "\n" + block + "\n" + end + after, nil
}
