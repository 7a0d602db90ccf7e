name: Test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - name: Prepare for the tests' own sshd
        if: runner.os == 'Linux'
        run: sudo mkdir -p /run/sshd
      - name: Lint, xunit and Pester
        run: dotnet tool exec powershell ./build.ps1 Test
      - name: The formatter
        run: dotnet format CvmCoverage.sln --verify-no-changes
      - name: Pester, with the slow tests
        run: dotnet tool exec powershell ./tests/Invoke-Pester.ps1
      - name: Pester on the portable build
        run: dotnet tool exec powershell ./tests/Invoke-Pester.ps1 -Framework netstandard2.0
      - name: Installing
        if: runner.os != 'Windows'
        run: dotnet tool exec powershell ./tests/Invoke-Pester.ps1 -Long -Filter Install
      - name: The statistical tests
        run: dotnet test tests/Engine --configuration Release --filter Duration=Long
      - name: Pester in Windows PowerShell 5.1
        if: runner.os == 'Windows'
        shell: powershell
        run: ./tests/Invoke-Pester.ps1
