package repl

import (
	"os"
	"path/filepath"
	"runtime"
)

// stateFolder returns the folder for what outlasts a run, and makes it if need be.
func stateFolder() (string, error) {
	base, err := os.Getenv("XDG_STATE_HOME"), error(nil)
	switch {
	case filepath.IsAbs(base):
	case runtime.GOOS == "windows":
		base, err = os.UserCacheDir() // %LocalAppData%
	case runtime.GOOS == "darwin":
		base, err = os.UserConfigDir() // ~/Library/Application Support
	default:
		base, err = os.UserHomeDir()
		base = filepath.Join(base, ".local", "state")
	}
	if err != nil {
		return "", err
	}
	folder := filepath.Join(base, "tornado")
	return folder, os.MkdirAll(folder, 0o700)
}

// openState loads the history, and tells of axioms that earlier runs left unsaved. The prompt works without.
func (p *prompt) openState() {
	folder, err := stateFolder()
	if err != nil {
		p.warn("history and unsaved axioms will not be kept: %v", err)
		return
	}
	lines, err := p.history.open(filepath.Join(folder, "history"))
	if err != nil {
		p.warn("history will not be kept: %v", err)
	}
	for _, line := range lines {
		p.editor.remember(line)
	}
	p.unsaved.folder = filepath.Join(folder, "unsaved")
	p.offerRecovery()
}

// replaceFile writes a private file in one step, so that a kill leaves the old text or the new.
func replaceFile(path, text string) error {
	f, err := os.CreateTemp(filepath.Dir(path), ".writing-*")
	if err != nil {
		return err
	}
	defer os.Remove(f.Name())
	_, err = f.WriteString(text)
	if closing := f.Close(); err == nil {
		err = closing
	}
	if err != nil {
		return err
	}
	return os.Rename(f.Name(), path)
}
