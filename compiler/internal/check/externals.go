package check

import (
	"rouen/compiler/internal/diag"
	"rouen/compiler/internal/syntax"
	"rouen/compiler/internal/types"
)

// external checks a routine that a library carries out in Go. Package bind gives the rules.
func (c *checker) external(h *syntax.Heading, r *types.Routine) {
	if !c.unit.Library || !c.block.isOuter() || c.block.class != nil {
		c.errorf(h.Name, diag.BadForward, "there is nothing outside the program to link `%s` to", h.Name.Text).
			Hintf("put it in a module, and import that with `uses`")
		return
	}
	if r.External = true; h.Name.Key == types.HandleOf || h.Name.Key == types.CallHandle {
		return
	}
	for _, p := range r.Signature.Params {
		if _, ok := types.ParamOf(p.Type, p.Mode); !ok {
			c.errorf(p.Span, diag.BadType, "an external routine cannot take %s", describe(p.Type))
		}
	}
	if t := r.Signature.Result; t != nil && t != types.String {
		if _, ok := types.ParamOf(t, types.ByValue); !ok || !types.IsScalar(t) {
			c.errorf(h.Result, diag.BadType, "an external routine cannot return %s", describe(t))
		}
	}
	c.checked.Externals = append(c.checked.Externals, r)
}
