package engine

// ForgetQuery drops the caveats of the last query, for a caller that answers the next one without the engine.
func (e *Engine) ForgetQuery() {
	if e.program != nil {
		e.program.ForgetQueries()
	}
}
