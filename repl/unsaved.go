package repl

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"time"

	"tornado/lang"
)

const (
	unsavedHeader = "% tornado-repl unsaved axioms, format 1\n"
	// An empty file with this after the name of a recovery file says that no later run has offered it yet.
	unofferedSuffix = ".new"
)

// unsaved is the recovery file of this run: the axioms typed and not saved, as source that consult/1 reads.
// Its name ends in the number of the process, by which other runs tell that it is still in use.
type unsaved struct {
	folder string // "" if there is none to be had
	path   string // "" until there is something to keep
	text   string // what the file holds
	failed bool   // the user has been told that it cannot be written
}

// write brings the file up to date, and removes it when there is nothing to keep.
func (u *unsaved) write(text string) error {
	switch {
	case text == u.text:
		return nil
	case u.folder == "":
		return errors.New("there is no state folder")
	case text == "":
		u.text = ""
		return errors.Join(os.Remove(u.path+unofferedSuffix), os.Remove(u.path))
	case u.path == "":
		u.path = filepath.Join(u.folder, fmt.Sprintf("%s-%d.pl", time.Now().Format("20060102-150405"), os.Getpid()))
	}
	if err := os.MkdirAll(u.folder, 0o700); err != nil {
		return err
	}
	if err := errors.Join(os.WriteFile(u.path+unofferedSuffix, nil, 0o600), replaceFile(u.path, unsavedHeader+text)); err != nil {
		return err
	}
	u.text = text
	return nil
}

// keepUnsaved returns how many axioms are unsaved, and whether the recovery file has them.
func (p *prompt) keepUnsaved() (axioms int, kept bool) {
	axioms, text := p.session.Unsaved()
	if axioms == 0 {
		text = ""
	}
	err := p.unsaved.write(text)
	if err != nil && axioms > 0 && !p.unsaved.failed {
		p.unsaved.failed = true
		p.warn("typed axioms cannot be kept for recovery, so use save_kb/1: %v", err)
	}
	return axioms, err == nil
}

// leave says what has not been saved.
func (p *prompt) leave() {
	axioms, kept := p.keepUnsaved()
	count, them := fmt.Sprintf("%d typed axioms were", axioms), "them"
	if axioms == 1 {
		count, them = "1 typed axiom was", "it"
	}
	switch {
	case axioms == 0:
	case kept:
		p.warn("%s not saved; to recover %s:\n%s", count, them, recoveryGoal(p.unsaved.path))
	default:
		_, text := p.session.Unsaved()
		p.warn("%s not saved:\n%s", count, strings.TrimSpace(text))
	}
}

func recoveryGoal(path string) string { return "consult(" + lang.Quote(path) + ")." }

// offerRecovery mentions, once, each recovery file whose shell has ended.
func (p *prompt) offerRecovery() {
	files, _ := os.ReadDir(p.unsaved.folder) // there is no folder until something has been kept
	for _, file := range files {
		name, ok := strings.CutSuffix(file.Name(), unofferedSuffix)
		if !ok || isRunning(strings.TrimSuffix(name[strings.LastIndexByte(name, '-')+1:], ".pl")) {
			continue
		}
		path := filepath.Join(p.unsaved.folder, name)
		if info, err := os.Stat(path); err == nil {
			p.warn("axioms typed on %s were not saved; to recover them, press Up or type:\n%s",
				info.ModTime().Format("2 January at 15:04"), recoveryGoal(path))
			p.editor.remember(recoveryGoal(path))
		}
		os.Remove(path + unofferedSuffix)
	}
}

// isRunning reports whether another process has a number. This one may have that of an earlier run.
func isRunning(number string) bool {
	pid, err := strconv.Atoi(number)
	if err != nil || pid <= 0 || pid == os.Getpid() {
		return false
	}
	process, err := os.FindProcess(pid)
	if err != nil {
		return false
	}
	defer process.Release()
	return runtime.GOOS == "windows" || process.Signal(syscall.Signal(0)) == nil
}
