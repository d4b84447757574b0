Attribute VB_Name = "Connection"
' The one Python process, started by xlwings and kept between calls.
Option Explicit
Option Private Module

Private Const RETRY_SECONDS As Double = 10

Private launcher As xlwings
Private python As Object
Private failure As String
Private failedAt As Double

Public Function XLPy() As Object
    If python Is Nothing Then Connect
    Set XLPy = python
End Function

' If Python has died, the next XLPy starts another. One that still answers is kept: it may be running a macro.
Public Sub ForgetIfDead()
    Dim answered As Boolean
    If python Is Nothing Then Exit Sub
    On Error Resume Next
    answered = python.Bool(1)
    If answered Then Exit Sub
    Set python = Nothing
    launcher.Abandon
End Sub

Private Sub Connect()
    ' Without this pause, every cell of a recalculation would wait for its own failure.
    If failure <> "" And Abs(Timer - failedAt) < RETRY_SECONDS Then Err.Raise 1000, "xlmarine", failure

    On Error GoTo failed
    If launcher Is Nothing Then Set launcher = New xlwings
    If InStr(launcher.GetConfig("INTERPRETER_WIN"), "\") = 0 Then
        Err.Raise 1000, "xlmarine", "No Python is set for this user. Run: xlmarine addin install"
    End If
    Set python = launcher.XLPy()
    failure = ""
    Exit Sub

failed:
    failure = Err.Description
    failedAt = Timer
    Err.Raise 1000, "xlmarine", failure
End Sub
