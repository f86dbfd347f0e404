// Command release builds an archive of the shell for each supported system, with their checksums.
// Run it at the top of the repository:
//
//	go run ./cmd/tornado-repl/release [-o FOLDER] [OS/ARCH...]
package main

import (
	"crypto/sha256"
	"debug/buildinfo"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const program = "tornado-repl"

var supported = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64"}

func main() {
	folder := flag.String("o", "dist", "the `folder` for the archives")
	flag.Parse()
	targets := flag.Args()
	if len(targets) == 0 {
		targets = supported
	}
	if err := release(*folder, targets); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func release(folder string, targets []string) error {
	manual, err := readManual(os.DirFS("."))
	if err != nil {
		return fmt.Errorf("%w; is this the top of the repository?", err)
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	var sums strings.Builder
	for _, target := range targets {
		system, architecture, ok := strings.Cut(target, "/")
		if !ok {
			return fmt.Errorf("expected a target such as %s, found %q", supported[0], target)
		}
		binary, version, err := build(system, architecture)
		if err != nil {
			return fmt.Errorf("building for %s: %w", target, err)
		}
		top, pack, extension := strings.Join([]string{program, version, system, architecture}, "-"), packTar, ".tar.gz"
		if system == "windows" {
			pack, extension = packZip, ".zip"
		}
		archive, err := pack(top, append([]file{binary}, manual...))
		if err != nil {
			return err
		}
		path := filepath.Join(folder, top+extension)
		if err := os.WriteFile(path, archive, 0o666); err != nil {
			return err
		}
		fmt.Println(path)
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), top+extension)
	}
	return os.WriteFile(filepath.Join(folder, "SHA256SUMS"), []byte(sums.String()), 0o666)
}

// build compiles a static binary, and returns the version that Go stamped on it.
func build(system, architecture string) (binary file, version string, err error) {
	scratch, err := os.MkdirTemp("", program)
	if err != nil {
		return file{}, "", err
	}
	defer os.RemoveAll(scratch)
	binary = file{name: program, mode: 0o755}
	if system == "windows" {
		binary.name += ".exe"
	}
	path := filepath.Join(scratch, binary.name)
	compile := exec.Command("go", "build", "-buildvcs=auto", "-trimpath", "-ldflags=-s -w", "-o", path, "./cmd/"+program)
	compile.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+system, "GOARCH="+architecture)
	compile.Stderr = os.Stderr
	if err := compile.Run(); err != nil {
		return file{}, "", err
	}
	info, err := buildinfo.ReadFile(path)
	if err != nil {
		return file{}, "", err
	}
	binary.data, err = os.ReadFile(path)
	return binary, strings.Trim(info.Main.Version, "()"), err
}

// readManual gathers what goes beside the binary.
func readManual(repository fs.FS) (files []file, err error) {
	for _, root := range []string{"README.md", "LICENSE", "docs", "examples"} {
		err := fs.WalkDir(repository, root, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || strings.HasSuffix(name, ".go") {
				return err
			}
			data, err := fs.ReadFile(repository, name)
			files = append(files, file{name, 0o644, data})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}
