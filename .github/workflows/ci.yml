# What .ci/run cannot do without Microsoft's SQL Server, Electron's binary and Windows.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

env:
  DAFTARI_PASSWORD: a phrase for this run

jobs:
  checks:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24 }
      - run: bash .ci/run

  sql-server:
    runs-on: ubuntu-24.04
    timeout-minutes: 90
    services:
      mssql:
        image: mcr.microsoft.com/mssql/server:2022-latest
        env:
          ACCEPT_EULA: 'Y'
          MSSQL_SA_PASSWORD: Throwaway-1433
        ports: ['1433:1433']
        # Native backups are written by SQL Server, to folders that the tests make here.
        volumes: ['/tmp:/tmp']
        options: >-
          --user root
          --health-cmd "/opt/mssql-tools18/bin/sqlcmd -C -S localhost -U sa -P Throwaway-1433 -Q 'select 1'"
          --health-interval 5s --health-retries 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24 }
      - run: npm test -- --project server
        env:
          DAFTARI_TEST_DATABASE: mssql://sa:Throwaway-1433@localhost:1433/master?trustServerCertificate=true
          DAFTARI_TEST_BACKUP_FOLDER: /var/opt/mssql/data

  installers:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 24 }
      - run: npm run installers
      - uses: actions/upload-artifact@v4
        with: { name: installers, path: out/make, if-no-files-found: error }

  start-on-linux:
    needs: installers
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/download-artifact@v4
        with: { name: installers }
      - name: Install the server under systemd
        run: |
          sudo apt-get update
          sudo DAFTARI_HOST=127.0.0.1 apt-get install -y xvfb ./daftari-server_*.deb
          curl --fail --retry 30 --retry-delay 2 --retry-all-errors http://127.0.0.1:7420/health
          sudo DAFTARI_PASSWORD="$DAFTARI_PASSWORD" daftari init --data /var/lib/daftari --name College --country KE --admin joy
      - name: Install the client, and see Electron enrol and report in
        run: |
          code=$(sudo daftari workstation invite T1 --data /var/lib/daftari)
          sudo DAFTARI_SERVER=127.0.0.1:7420 DAFTARI_CODE="$code" apt-get install -y ./daftari-client_*.deb
          sudo usermod -aG daftari-till "$USER"
          sudo -u "$USER" xvfb-run -a daftari-client &
          client=$!
          until sudo daftari report workstations --data /var/lib/daftari --format csv | grep -i online; do
            test -d "/proc/$client"
            sleep 3
          done
          sleep 10
          test -d "/proc/$client"

  start-on-windows:
    needs: installers
    runs-on: windows-2022
    timeout-minutes: 20
    steps:
      - uses: actions/download-artifact@v4
        with: { name: installers }
      - name: Install both, see Electron enrol and report in, then upgrade and remove the server
        shell: pwsh
        run: |
          $PSNativeCommandUseErrorActionPreference = $true
          function Install($pattern, $options) {
            $run = Start-Process (Get-Item $pattern).FullName -ArgumentList $options -PassThru -Wait
            if ($run.ExitCode -ne 0) { throw "$pattern ended with $($run.ExitCode)" }
          }
          function Await-Health {
            curl.exe --fail --retry 30 --retry-delay 2 --retry-all-errors http://127.0.0.1:7420/health
          }
          $daftari = "$env:ProgramFiles\Daftari Server\daftari.cmd"
          $data = "$env:ProgramData\Daftari Server\data"

          Install 'daftari-server-*.exe' '/S /HOST=127.0.0.1'
          Await-Health
          & $daftari init --data $data --name College --country KE --admin joy
          $code = & $daftari workstation invite T1 --data $data
          Install 'daftari-client-*.exe' "/S /SERVER=127.0.0.1:7420 /CODE=$code"
          $client = Start-Process "$env:ProgramFiles\Daftari\Daftari.exe" -PassThru
          do {
            Start-Sleep 5
            if ($client.HasExited) { throw 'The client ended' }
          } until ((& $daftari report workstations --data $data --format csv) -match 'online')
          Stop-Process $client

          Install 'daftari-server-*.exe' '/S'
          Await-Health
          & $daftari check --data $data
          Install "$env:ProgramFiles\Daftari Server\uninstall.exe" '/S'
          if (Get-Service Daftari -ErrorAction Ignore) { throw 'The service is still there' }
