# Reading and classifying the pizza ontology below the cmdlet layer, against a run of Konclude.
$ours = Invoke-Core classification, "$Shared/data/pizza/pizza.owl"
if (-not $ours.Same) { throw "Our taxonomy differs from Konclude's." }

New-Bound "Classify pizza ($($ours.Pairs) subsumptions)" $ours.Seconds Konclude $ours.Konclude 20
New-Bound '  first in a process, without ReadyToRun' $ours.First Konclude $ours.Konclude 20
