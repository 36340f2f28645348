"""Each stage of the pipeline, as the chart walks it and as an explanation words it."""
