package relation

import (
	"slices"
	"testing"

	"github.com/starfold/starfold/internal/modeltest"
)

func randomSize(r modeltest.Random) int { return modeltest.Pick(r, 1, 2, 7, 33, 63, 64, 65, 128, 129) }

func randomMatrix(r modeltest.Random, rows, columns int) *Matrix {
	m, chance := New(rows, columns), modeltest.Pick(r, 0.003, 0.05, 0.5, 1)
	for a := range rows {
		for b := range columns {
			if r.Float64() < chance {
				m.Add(a, b)
			}
		}
	}
	return m
}

func randomSet(r modeltest.Random, n int) Set { return randomMatrix(r, 1, n).Row(0) }

func requireMatrix(t *testing.T, name string, got *Matrix, rows, columns int, want func(a, b int) bool) {
	t.Helper()
	pairs := 0
	for a := range rows {
		for b := range columns {
			if got.Has(a, b) != want(a, b) {
				t.Fatalf("%s is wrong at (%d, %d)", name, a, b)
			} else if got.Has(a, b) {
				pairs++
			}
		}
	}
	if got.Rows() != rows || got.Columns() != columns || got.Len() != pairs {
		t.Fatalf("%s has the wrong size, or stray bits", name)
	}
}

func TestOperationsMatchTheirDefinitions(t *testing.T) {
	modeltest.Seeds(t, 80, func(t *testing.T, r modeltest.Random) {
		i, j, k := randomSize(r), randomSize(r), randomSize(r)
		m, other, next := randomMatrix(r, i, j), randomMatrix(r, i, j), randomMatrix(r, j, k)
		transposed := func(a, b int) bool { return m.Has(b, a) }
		requireMatrix(t, "Transpose", m.Transpose(), j, i, transposed)
		requireMatrix(t, "TransposeInto", m.TransposeInto(randomMatrix(r, k, k)), j, i, transposed)
		requireMatrix(t, "Intersect", m.Intersect(other), i, j, func(a, b int) bool { return m.Has(a, b) && other.Has(a, b) })
		requireMatrix(t, "Compose", m.Compose(next), i, k, func(a, c int) bool {
			return slices.ContainsFunc(slices.Collect(m.Row(a).All()), func(b int) bool { return next.Has(b, c) })
		})
		rows, columns := randomSet(r, i), randomSet(r, j)
		rowList, columnList := listing(rows), listing(columns)
		requireMatrix(t, "Restrict", m.Restrict(rows, columns), len(rowList), len(columnList), func(a, b int) bool {
			return m.Has(int(rowList[a]), int(columnList[b]))
		})
		f := m.Function(rows, columns)
		requireMatrix(t, "Then", f.Then(next), i, k, func(a, c int) bool { return f[a] != None && next.Has(int(f[a]), c) })
	})
}

func TestTestsUseOnlyTheLiveValues(t *testing.T) {
	modeltest.Seeds(t, 200, func(t *testing.T, r modeltest.Random) {
		i, j := randomSize(r), randomSize(r)
		m, rows, columns := randomMatrix(r, i, j), randomSet(r, i), randomSet(r, j)
		perRow, perColumn, pairs := make([]int, i), make([]int, j), 0
		supportedRows, supportedColumns := NewSet(i), NewSet(j)
		for a := range rows.All() {
			for b := range columns.All() {
				if m.Has(a, b) {
					perRow[a], perColumn[b], pairs = perRow[a]+1, perColumn[b]+1, pairs+1
					supportedRows.Add(a)
					supportedColumns.Add(b)
				}
			}
		}
		got := []bool{m.IsFunction(rows, columns), m.IsInjective(rows, columns, NewSet(j)), m.IsUniversal(rows, columns)}
		if want := []bool{slices.Max(perRow) <= 1, slices.Max(perColumn) <= 1, pairs == rows.Len()*columns.Len()}; !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
		m.Revise(rows, columns)
		m.ReviseColumns(rows, columns, NewSet(j))
		if !slices.Equal(rows, supportedRows) || !slices.Equal(columns, supportedColumns) {
			t.Fatal("revision kept the wrong values")
		}
	})
}
