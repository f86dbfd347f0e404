package prolog

import (
	"fmt"
	"maps"
	"math"
	"math/rand"
	"runtime"
	"slices"
	"time"

	"tornado/lang"
)

var processStart = time.Now()

func defineSystem(t table) {
	t.add("op", 3, (*Query).op)
	t.add("current_op", 3, func(q *Query, a []lang.Term) bool {
		ops := slices.DeleteFunc(q.m.Ops.All(), func(op lang.Op) bool { return !isVar(a[2]) && a[2] != op.Name })
		return among(q, ops, func(op lang.Op) bool {
			return q.unify(a[2], op.Name) && q.unify(a[1], lang.Atom(op.Type)) && q.unify(a[0], lang.Int(op.Priority))
		})
	})
	t.add("nb_setval", 2, func(q *Query, a []lang.Term) bool {
		q.m.globals[atomOf(a[0])] = q.copyTerm(a[1])
		return true
	})
	t.add("nb_current", 2, func(q *Query, a []lang.Term) bool { return q.lookUp(q.m.globals, a[0], a[1]) })
	t.add("set_prolog_flag", 2, (*Query).setFlag)
	t.add("current_prolog_flag", 2, func(q *Query, a []lang.Term) bool {
		flags := fixedFlags()
		flags["unknown"] = lang.Atom("error")
		maps.Copy(flags, q.m.flags)
		return q.lookUp(flags, a[0], a[1])
	})
	t.add("set_random", 1, func(q *Query, a []lang.Term) bool {
		seed, ok := lang.Match(a[0], "seed", 1)
		if !ok {
			throw(domainError("random_option", a[0]))
		}
		if q.m.random = nil; lang.Deref(seed[0]) != lang.Atom("random") {
			q.m.randomSource().Seed(int64(integerOf(seed[0])))
		}
		return true
	})
	t.add("get_time", 1, func(q *Query, a []lang.Term) bool {
		return q.unify(a[0], lang.Float(float64(time.Now().UnixMicro())/1e6))
	})
	t.add("sleep", 1, func(q *Query, a []lang.Term) bool {
		select {
		case <-time.After(q.duration(a[0])):
		case <-q.ctx.Done():
		}
		q.stopIfCancelled()
		return true
	})
	t.add("statistics", 2, func(q *Query, a []lang.Term) bool { return q.unify(a[1], q.m.statistic(atomOf(a[0]))) })
	t.add("time", 1, (*Query).time)
	t.add("garbage_collect", 0, func(*Query, []lang.Term) bool {
		runtime.GC()
		return true
	})
}

func (q *Query) op(a []lang.Term) bool {
	names, isList := lang.Slice(a[2])
	if !isList {
		names = a[2:]
	}
	for _, name := range names {
		op := lang.Op{Priority: integerOf(a[0]), Type: lang.OpType(atomOf(a[1])), Name: atomOf(name)}
		if err := q.m.Ops.Add(op); err != nil {
			throw(domainError("operator", lang.NewCompound("op", a[0], a[1], name)).saying("op/3: %w", err))
		}
	}
	return true
}

// lookUp unifies a key and a value with each entry of a table in turn.
func (q *Query) lookUp(values map[lang.Atom]lang.Term, key, value lang.Term) bool {
	try := func(name lang.Atom) bool {
		return values[name] != nil && q.unify(key, name) && q.unify(value, q.copyTerm(values[name]))
	}
	if !isVar(key) {
		return try(atomOf(key))
	}
	return among(q, slices.Sorted(maps.Keys(values)), try)
}

// fixedFlags returns the flags that a program would be misled to think it had changed.
func fixedFlags() map[lang.Atom]lang.Term {
	return map[lang.Atom]lang.Term{
		"bounded": lang.Atom("false"), "double_quotes": lang.Atom("string"), "occurs_check": lang.Atom("false"),
		"max_integer": lang.Int(math.MaxInt64), "min_integer": lang.Int(math.MinInt64),
	}
}

func (q *Query) setFlag(a []lang.Term) bool {
	name := atomOf(a[0])
	if fixed := fixedFlags()[name]; fixed != nil && fixed != a[1] {
		throw(permissionError("modify", "flag", name).saying("the flag %v is always %v", name, fixed))
	}
	if name == "unknown" && a[1] != lang.Atom("error") && a[1] != lang.Atom("fail") {
		throw(domainError("flag_value", a[1]).saying("the flag unknown is error or fail"))
	}
	q.m.flags[name] = q.copyTerm(a[1])
	return true
}

func (m *Machine) randomSource() *rand.Rand {
	if m.random == nil {
		m.random = rand.New(rand.NewSource(rand.Int63()))
	}
	return m.random
}

func (m *Machine) statistic(key lang.Atom) lang.Term {
	// A clock gives its total, and the time since it was last read.
	clock := func(total int64) lang.Term {
		since := total - m.readings[key]
		m.readings[key] = total
		return lang.List(lang.Int(total), lang.Int(since))
	}
	switch key {
	case "cputime", "process_cputime":
		return lang.Float(processorTime().Seconds())
	case "runtime":
		return clock(processorTime().Milliseconds())
	case "walltime":
		return clock(time.Since(processStart).Milliseconds())
	case "real_time":
		return clock(time.Now().Unix())
	case "inferences":
		return lang.Int(m.inferences)
	case "memory", "heapused":
		var stats runtime.MemStats
		if runtime.ReadMemStats(&stats); key == "memory" {
			return lang.List(lang.Int(stats.HeapAlloc), lang.Int(stats.HeapIdle))
		}
		return lang.Int(stats.HeapAlloc)
	}
	panic(thrown{domainError("key", key).saying(
		"statistics/2 has no key %v; there are cputime, runtime, walltime, real_time, inferences, memory and heapused", key)})
}

// time reports what each solution of a goal took, or its failure.
func (q *Query) time(a []lang.Term) bool {
	m, height := q.m, len(q.choices)
	inferences, processor, wall := m.inferences, processorTime(), time.Now()
	report := func() {
		q.emit(userError, fmt.Sprintf("%% %d inferences, %.3f s of CPU in %.3f s\n",
			m.inferences-inferences, (processorTime()-processor).Seconds(), time.Since(wall).Seconds()))
	}
	q.retry(func() (bool, bool) {
		report()
		return false, false
	})
	return q.callThen(a[0], func() bool {
		if report(); len(q.choices) == height+1 {
			q.cut(height)
			return true
		}
		// The clocks start again when another solution is asked for.
		first := true
		return q.retry(func() (bool, bool) {
			inferences, processor, wall = m.inferences, processorTime(), time.Now()
			ok := first
			first = false
			return ok, ok
		})
	})
}
