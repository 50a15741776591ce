package incidence

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/bidicat/bidicat/form"
)

// Obstacle is a kind of reason why a form is no incidence form.
type Obstacle uint8

// The obstacles. A form with several reports the first.
const (
	Indefinite     Obstacle = iota + 1 // q takes a negative value
	BadCoefficient                     // some q_i is more than 2, or some q_ij is no multiple of q_i·q_j
	TypeE                              // a component has Dynkin type E
)

// NotIncidenceError says why no bidirected graph has a given form.
type NotIncidenceError struct {
	Obstacle Obstacle
	// Witness is a vector of negative value if the form is Indefinite.
	Witness []*big.Int
	// Variables are those of the bad coefficient, one or two, or those of the
	// component of type E.
	Variables []int
	// Reason says it in words, with variables by their numbers.
	Reason string
}

func (e *NotIncidenceError) Error() string { return "not an incidence form: " + e.Reason }

// explain returns the reason why q has no realisation.
func explain(q form.Form) error {
	if ok, x := q.NonNegative(); !ok {
		value, err := q.Value(x)
		if err != nil || value.Sign() >= 0 {
			return errors.New("internal error: the witness of a negative value does not hold")
		}
		return &NotIncidenceError{Obstacle: Indefinite, Witness: x,
			Reason: fmt.Sprintf("the form is indefinite: it takes the negative value %v", value)}
	}
	for i := range q.NumVariables() {
		qi := q.At(i, i) / 2
		if qi > 2 {
			return &NotIncidenceError{Obstacle: BadCoefficient, Variables: []int{i},
				Reason: fmt.Sprintf("the square of variable %d has the coefficient %d, and an arrow gives only 0, 1 or 2", i+1, qi)}
		}
		for j := range i {
			qj, qij := q.At(j, j)/2, q.At(i, j)
			if qi*qj != 0 && qij%(qi*qj) != 0 {
				return &NotIncidenceError{Obstacle: BadCoefficient, Variables: []int{j, i},
					Reason: fmt.Sprintf("the form is not fully regular: the product of variables %d and %d has the coefficient %d, "+
						"which is no multiple of %d*%d, the coefficients of their squares", j+1, i+1, qij, qj, qi)}
			}
		}
	}
	parts := q.Components()
	for k, t := range q.Types() {
		if t.Family != form.E {
			continue
		}
		subject := "the form"
		if len(parts) > 1 {
			subject = fmt.Sprintf("the component of variable %d", parts[k][0]+1)
		}
		return &NotIncidenceError{Obstacle: TypeE, Variables: parts[k],
			Reason: fmt.Sprintf("%s has Dynkin type %v, and no bidirected graph gives type E", subject, t)}
	}
	return errors.New("internal error: no graph was found for a form of type A, C or D")
}
