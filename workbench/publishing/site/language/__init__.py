"""What the page knows of the language. Nothing here touches the document."""
