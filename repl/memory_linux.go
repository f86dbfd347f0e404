package repl

import (
	"os"
	"strconv"
	"strings"
	"syscall"
)

// defaultMemoryLimit is three quarters of what the machine or the container has, so that a query
// ends with an error before the kernel would kill the shell.
func defaultMemoryLimit() int64 {
	var info syscall.Sysinfo_t
	if syscall.Sysinfo(&info) != nil {
		return 0
	}
	total := int64(info.Totalram) * int64(info.Unit)
	for _, file := range []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		text, _ := os.ReadFile(file) // without the file, there is no number either
		if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
			total = min(total, limit)
		}
	}
	return total / 4 * 3
}
