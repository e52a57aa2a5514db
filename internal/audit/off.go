//go:build !audit

package audit

// Enabled says whether this build has the checks.
const Enabled = false
