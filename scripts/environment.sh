# Sourced. `prepare FOLDER REQUIREMENT` makes a virtual environment in the checkout, and installs
# again only when pyproject.toml has changed. PYTHON chooses the interpreter.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

prepare() {
    local folder=$1 requirement=$2 python=${PYTHON:-python3}
    if ! cmp -s pyproject.toml "$folder/installed.toml"; then
        if ! "$python" -c 'import sys; sys.exit(sys.version_info < (3, 11))'; then
            echo "gatesynth needs Python 3.11 or newer; set PYTHON to one." >&2
            exit 2
        fi
        echo "Installing into $folder; this takes a minute or two." >&2
        "$python" -m venv "$folder"
        "$folder/bin/python" -m pip install --quiet --editable "$requirement"
        cp pyproject.toml "$folder/installed.toml"
    fi
}
