package rdf

import "strings"

// IsAbsolute reports whether a reference begins with a scheme.
func IsAbsolute(ref string) bool {
	for i := range len(ref) {
		switch c := ref[i]; {
		case 'a' <= c|0x20 && c|0x20 <= 'z':
		case i > 0 && ('0' <= c && c <= '9' || c == '+' || c == '-' || c == '.'):
		default:
			return i > 0 && c == ':'
		}
	}
	return false
}

// Resolve resolves a reference as RFC 3986 says. It leaves ref as it is if that is absolute or there is no base.
// Package net/url would not do: it rewrites escapes and other scripts, and RDF compares IRIs as text.
func Resolve(base, ref string) string {
	if base == "" || IsAbsolute(ref) {
		return ref
	}
	base, _ = cutBefore(base, "#")
	if ref == "" || ref[0] == '#' {
		return base + ref
	}
	base, _ = cutBefore(base, "?")
	if ref[0] == '?' {
		return base + ref
	}
	scheme := ""
	if IsAbsolute(base) {
		colon := strings.IndexByte(base, ':')
		scheme, base = base[:colon+1], base[colon+1:]
	}
	ref, tail := cutBefore(ref, "?#")
	authority, path := cutAuthority(ref)
	if authority == "" {
		var basePath string
		authority, basePath = cutAuthority(base)
		switch {
		case path[0] == '/':
		case authority != "" && basePath == "":
			path = "/" + path
		default:
			path = basePath[:strings.LastIndexByte(basePath, '/')+1] + path
		}
	}
	return scheme + authority + removeDots(path) + tail
}

func cutBefore(text, stops string) (before, from string) {
	if i := strings.IndexAny(text, stops); i >= 0 {
		return text[:i], text[i:]
	}
	return text, ""
}

func cutAuthority(ref string) (authority, path string) {
	rest, ok := strings.CutPrefix(ref, "//")
	if !ok {
		return "", ref
	}
	host, path := cutBefore(rest, "/")
	return ref[:len("//")+len(host)], path
}

func removeDots(path string) string {
	if !strings.HasPrefix(path, ".") && !strings.Contains(path, "/.") {
		return path
	}
	path, rooted := strings.CutPrefix(path, "/")
	segments := strings.Split(path, "/")
	var kept []string
	for i, segment := range segments {
		if segment != "." && segment != ".." {
			kept = append(kept, segment)
			continue
		}
		if segment == ".." && len(kept) > 0 {
			kept = kept[:len(kept)-1]
		}
		if i == len(segments)-1 {
			kept = append(kept, "")
		}
	}
	if rooted {
		return "/" + strings.Join(kept, "/")
	}
	return strings.Join(kept, "/")
}
