//go:build linux

package heap

import (
	"os"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"time"
	"unsafe"
)

// DefaultLimit is three quarters of what the machine or the container has, so that a query
// ends with an error before the kernel would kill the shell.
func DefaultLimit() int64 {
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

// useHugePages asks for the heap in pages of 2 MiB, on a system that gives them only when asked. In a
// virtual machine, faulting in small pages can take as long as all the work done in them. Go has no
// setting for this. The advice changes no contents, so it does not matter if it is refused or misses.
func useHugePages(limit int64) {
	if mode, _ := os.ReadFile("/sys/kernel/mm/transparent_hugepage/enabled"); !strings.Contains(string(mode), "[madvise]") {
		return
	}
	// Advice holds only for what is mapped, and Go maps its heap in whole chunks as it needs them. An object
	// just over one chunk, never touched, makes it map two, and leaves most of the second for what comes next.
	const chunk = 4 << 20
	spacer = make([]byte, chunk+1)
	start := uintptr(unsafe.Pointer(&spacer[chunk])) &^ (chunk - 1)
	spacer = nil
	syscall.Syscall(syscall.SYS_MADVISE, start, 2*chunk, syscall.MADV_HUGEPAGE)

	size := 512 << 20
	if limit > 0 {
		size = int(min(int64(size), limit/4)) // for a moment it counts against the limit
	}
	const shortRun = 40 * time.Millisecond // which would lose more by the collection than it could gain
	time.AfterFunc(shortRun, func() { prepare(size) })
}

// spacer is a variable of the package so that what it points to is on the heap.
var spacer []byte

// prepare has Go map much more. It is never touched, and after the collection it is where new objects go.
func prepare(size int) {
	// Go would crash if it could not have the addresses, as under ulimit -v.
	trial, err := syscall.Mmap(-1, 0, 2*size, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		return
	}
	syscall.Munmap(trial)
	syscall.Madvise(make([]byte, size), syscall.MADV_HUGEPAGE)
	runtime.GC()
}
