"""What an edit gained and lost."""
