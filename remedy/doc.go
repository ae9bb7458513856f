// Package remedy lets a message point to the setting that would mend a fault,
// without saying what a front end calls that setting.
//
// Libraries build messages with [Textf] and [Errorf], giving a [Setting] or a
// [Remedy] as an argument. Printed as it is, such a message speaks of "the id
// setting". A front end passes its own [Wording] to [Text.Word] to have a flag
// or the label of a field there instead, or reads [Text.Remedies] to ask the
// question itself. Users' own text is never searched or rewritten.
package remedy
