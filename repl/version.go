package repl

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// version comes from the build. Go makes it of the tag or the commit, where there is one.
func version() string {
	name := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		name = info.Main.Version
	}
	return fmt.Sprintf("%s (%s, %s/%s)", name, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
