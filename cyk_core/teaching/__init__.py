"""Teaching: narration, explanations, lessons, exercises and grading."""
